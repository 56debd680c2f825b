"""Fetches built reports and reads their text back."""

import io
import re
import unicodedata

import docx
from pypdf import PdfReader

from tests.school import do_runs


def fetch(client, url):
    """The file, once its runs are done."""
    for _ in range(20):
        if (response := client.get(url)).status_code != 202:
            break
        do_runs()
    assert response.status_code == 200, response.content
    return b"".join(response.streaming_content)


def pages_of(pdf):
    return [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]


def text_of(content):
    if content.startswith(b"%PDF"):
        return "\n".join(pages_of(content))
    body = docx.Document(io.BytesIO(content)).element.body
    return "\n".join(
        "".join(p.xpath(".//w:t/text() | .//m:t/text()")) for p in body.xpath(".//w:p")
    )


def squeezed(text):
    """Without spaces, which line breaks move, and with superscripts as plain figures."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))
