"""A small school in the test database, and an API client for each of its people."""

from rest_framework.test import APIClient

from relialab.accounts.models import Role, User
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment, Group
from relialab.runs.execution import execute
from relialab.runs.models import Run

PASSWORD = "a sample password"
RIGHT = {"area": "1000", "half": "5"}
"""The sample lab's first step, for its numbered variant 1: a = 10, b = 100."""


def client_for(user):
    client = APIClient()
    client.force_login(user, "relialab.accounts.sessions.PasswordBackend")
    return client


def do_runs():
    for run in Run.objects.filter(status="queued"):
        execute(run.id)


class School:
    def __init__(self):
        self.admin = self.person("admin", Role.ADMINISTRATOR)
        self.teacher = self.person("teacher", Role.TEACHER)
        self.other_teacher = self.person("other-teacher", Role.TEACHER)
        self.group = Group.objects.create(name="010101", time_zone="Europe/Minsk")
        self.other_group = Group.objects.create(name="020202", time_zone="Europe/Berlin")
        self.group.teachers.add(self.teacher)
        self.other_group.teachers.add(self.other_teacher)
        self.student, self.classmate = self.enrolled("student"), self.enrolled("classmate")

    def person(self, name, role=Role.STUDENT, **fields):
        return User.objects.create_user(name, PASSWORD, role=role, **{"last_name": name} | fields)

    def enrolled(self, name, group=None, **fields):
        student = self.person(name, **fields)
        (group or self.group).students.add(student)
        return student

    def assign(self, slug="sample", **fields):
        defaults = {
            "group": self.group,
            "numbered": slug == "sample",
            "options": all_labs()[slug].clean_options(),
            "language": "en",
        }
        return Assignment.objects.create(
            lab_slug=slug, created_by=self.teacher, **defaults | fields
        )

    def begin(self, assignment=None, student=None, **fields):
        assignment = assignment or self.assign(**fields)
        return Desk(self, student or self.student, {"assignment": assignment.pk})

    def practise(self, slug="sample"):
        return Desk(self, self.student, {"lab": slug})


class Desk:
    """One attempt, worked on through the API."""

    def __init__(self, school, student, start):
        self.student, self.teacher = client_for(student), client_for(school.teacher)
        response = self.student.post("/api/v1/attempts/", start)
        assert response.status_code in (200, 201), response.json()
        self.id, self.assignment = response.json()["id"], response.json()["assignment"]
        self.url, self.page = f"/api/v1/attempts/{self.id}/", f"/attempts/{self.id}/"

    @property
    def state(self):
        return self.student.get(self.url).json()

    @property
    def key(self):
        return self.teacher.get(self.url + "key/").json()

    @property
    def log(self):
        return self.teacher.get(self.url + "history/").json()["results"]

    def send(self, step, **values):
        return self.student.post(self.url + "answers/", {"step": step, "values": values})

    def guess(self, *areas):
        """Answer the sample lab's first step with each area in turn; give the last reply."""
        return [self.send("area", **RIGHT | {"area": str(area)}).json() for area in areas][-1]

    def act(self, action, **data):
        return self.teacher.post(f"{self.url}{action}/", {"reason": "Because."} | data)

    def solve(self, until=None):
        while (key := self.key).get("step", until) != until:
            reply = self.student.post(self.url + "answers/", key).json()
            assert reply.get("verdict") == "correct", reply
            do_runs()
        assert key.get("code", "finished") == "finished", key
        return self
