"""A person at one saved model's page."""

import html
import re

from relialab.workbench import keeping
from relialab.workbench.models import SavedModel
from tests.school import client_for


class Bench:
    def __init__(self, user, kind):
        self.client = client_for(user)
        self.url = self.client.post(f"/workbench/examples/{kind}/")["Location"]
        self.id = int(self.url.split("/")[-2])

    @property
    def saved(self):
        return SavedModel.objects.get(pk=self.id)

    def post(self, path="", extra=(), **changes):
        typed = keeping.typed_of(self.saved) | changes
        data = {f"a-{name}": text for name, text in typed.items()} | dict(extra)
        response = self.client.post(self.url + path, data, "multipart")
        assert response.status_code == 200
        return response

    def faults(self, **changes):
        return self.post(**changes).context["faults"]

    def hold(self, model, name="A model"):
        sent = {"name": name, "model": model}
        assert self.client.put(f"/api/v1/models/{self.id}/", sent).status_code == 200
        return self


def words_of(response):
    return html.unescape(re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", response.text))
