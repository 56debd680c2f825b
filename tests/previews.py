"""Sends a table's preview back, as a browser would."""

from html.parser import HTMLParser


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self._menu = {"omit": []}, None

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        if tag == "select":
            self._menu = given["name"]
        elif tag == "option" and ("selected" in given or self._menu not in self.values):
            self.values[self._menu] = given["value"]
        elif given.get("type") == "hidden":
            self.values[given["name"]] = given.get("value", "")
        elif given.get("name") == "omit" and "checked" in given:
            self.values["omit"].append(given["value"])


def send_back(client, url, page, changes=None):
    form = _Form()
    form.feed(page.text)
    return client.post(url, form.values | (changes or {}), "multipart")
