from django.db.models import QuerySet
from rest_framework import mixins, serializers, viewsets

from relialab.accounts.access import user_of
from relialab.courses.access import own_assignments
from relialab.courses.models import Assignment


class AssignmentSerializer(serializers.ModelSerializer):
    lab = serializers.SlugField(source="lab_slug")

    class Meta:
        model = Assignment
        fields = ["id", "lab", "group"]


class Assignments(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """The assignments of the groups that one studies in or teaches."""

    serializer_class = AssignmentSerializer
    queryset = Assignment.objects.none()

    def get_queryset(self) -> QuerySet[Assignment]:
        return own_assignments(user_of(self.request))
