import pytest


@pytest.fixture
def committed(transactional_db, monkeypatch):
    """Real commits, and leave to open the scratch databases that backups use."""
    from django.test import TransactionTestCase

    for case in TransactionTestCase.__subclasses__():
        monkeypatch.setattr(case, "databases", _Every(case.databases))


class _Every(frozenset):
    def __contains__(self, alias):
        return True
