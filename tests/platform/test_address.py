"""The address that students are given when the site is served to a whole network."""

import socket
from types import SimpleNamespace

import psutil
import pytest
import segno

from relialab.hosting import addresses
from relialab.management.commands.serve import _for_students
from tests.school import client_for

ADAPTERS = {
    "Loopback": "127.0.0.1",
    "vEthernet (WSL)": "172.22.0.1",
    "VirtualBox Host-Only Network": "192.168.56.1",
    "Bluetooth": "169.254.3.4",
    "Ethernet": "192.168.0.9",
    "Беспроводная сеть": "10.1.2.3",
}


@pytest.fixture
def laptop(monkeypatch):
    found = {n: [SimpleNamespace(family=socket.AF_INET, address=a)] for n, a in ADAPTERS.items()}
    states = {name: SimpleNamespace(isup=name != "Ethernet") for name in ADAPTERS}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    monkeypatch.setattr(addresses, "listening", addresses.Listening("0.0.0.0", 8000))


def test_the_real_adapter_comes_before_the_virtual_ones(laptop):
    first, second = _for_students("0.0.0.0")
    assert first.startswith("Students open http://10.1.2.3:8000/ ")
    assert second.endswith("try http://192.168.56.1:8000/ or http://172.22.0.1:8000/")


def test_a_teacher_on_localhost_sees_the_networks_address_everywhere(school, laptop):
    teacher, group = client_for(school.teacher), f"/groups/{school.group.pk}/"
    teacher.defaults["HTTP_HOST"] = "localhost:8000"
    teacher.post(f"/api/v1{group}roster/", {"text": "Пробный Пётр", "apply": True})
    teacher.post(f"/api/v1{group}join-link/")
    for path in ("/", "/address/", group + "slips/", group + "join-link/shown/"):
        page = teacher.get(path).text
        assert ("http://10.1.2.3:8000" in page, "localhost" in page) == (True, False), path
    code = segno.make_qr("http://10.1.2.3:8000", error="m").svg_data_uri(
        light="white", omitsize=True
    )
    assert code.replace("'", "&#x27;") in teacher.get("/").text
    assert "10.1.2.3" not in client_for(school.student).get("/").text


def test_a_site_on_loopback_offers_no_address(school, monkeypatch):
    monkeypatch.setattr(addresses, "listening", addresses.Listening("127.0.0.1", 8000))
    teacher = client_for(school.teacher)
    assert "class-address" not in teacher.get("/").text
    assert "--host 0.0.0.0" in teacher.get("/address/", HTTP_HOST="localhost").text
