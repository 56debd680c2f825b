"""What a page's blocks offer under its ``downloads/``."""

from collections.abc import Iterable

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from labs.kit import Attachment, Block, Drawing, Table
from relialab.accounts.middleware import is_htmx
from relialab.rendering.drawings import drawing_png
from relialab.rendering.spreadsheets import attachment, download
from relialab.rendering.tables import table_context


def download_among(
    request: HttpRequest, blocks: Iterable[Block], name: str, extension: str
) -> HttpResponse:
    for block in blocks:
        if getattr(block, "name", None) != name:
            continue
        match block, extension:
            case Table(), "html":
                return _table_page(request, block)
            case Table(), _:
                return download(block, extension)
            case Drawing(), "svg":
                return attachment(block.svg, name, extension, "image/svg+xml")
            case Drawing(), "png":
                return attachment(drawing_png(block), name, extension, "image/png")
            case Attachment(), _ if extension == block.extension:
                return attachment(block.text, name, extension, "application/octet-stream")
    raise Http404


def _table_page(request: HttpRequest, table: Table) -> HttpResponse:
    page_url = request.path.rpartition("downloads/")[0]
    template = "blocks/table_reply.html" if is_htmx(request) else "blocks/table_alone.html"
    return render(request, template, table_context(table, page_url, request.GET))
