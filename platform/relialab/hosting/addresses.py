"""Where students find a site that `relialab serve` offers to the whole network."""

import ipaddress
import socket
from dataclasses import dataclass

import psutil

EVERY_ADDRESS = ("0.0.0.0", "::")
_VIRTUAL = (
    *("docker", "br-", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox"),
    *("tun", "utun", "tap", "wg", "tailscale", "zt"),
)
"""How the names of adapters begin that lead to containers, virtual machines or a VPN."""


@dataclass
class Listening:
    host: str = ""
    port: int = 0


listening = Listening()
"""Set by `relialab serve`."""


def url_of(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def class_addresses() -> list[str]:
    """The likeliest first. They are looked up each time, since a laptop changes networks."""
    hosts = _own_hosts() if listening.host in EVERY_ADDRESS else [listening.host]
    return [url_of(host, listening.port) for host in hosts if host and not _is_loopback(host)]


def _own_hosts() -> list[str]:
    working = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), not own.address.startswith("192.168."), own.address)
        for name, addresses in psutil.net_if_addrs().items()
        for own in addresses
        if name in working and own.family == socket.AF_INET
        if not ipaddress.ip_address(own.address).is_link_local
    ]
    return [address for *_rank, address in sorted(found)]


def _is_loopback(host: str) -> bool:
    return host in ("localhost", "::1") or host.startswith("127.")
