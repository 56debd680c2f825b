from django.urls import path

from relialab.courses.views import assignments, groups, joining, labs, lists, measurements, people

urlpatterns = [
    path("labs/", labs.catalogue, name="labs"),
    path("labs/<slug:slug>/", labs.lab_page, name="lab"),
    path("labs/<slug:slug>/theory/", labs.theory, name="theory"),
    path("labs/<slug:slug>/demonstration/", labs.first_demonstration_step, name="demonstration"),
    path(
        "labs/<slug:slug>/demonstration/<int:number>/",
        labs.demonstration_step,
        name="demonstration",
    ),
    path(
        "labs/<slug:slug>/demonstration/<int:number>/downloads/<slug:name>.<slug:extension>",
        labs.demonstration_table,
        name="demonstration-table",
    ),
    path("people/", people.people, name="people"),
    path("people/new/", people.person, name="new-person"),
    path("people/<int:user_id>/", people.person, name="person"),
    path("people/<int:user_id>/move/", people.move, name="move"),
    path("people/<int:user_id>/reset-password/", people.reset_password, name="reset-password"),
    path("people/<int:user_id>/slip/", people.slip, name="slip"),
    path("groups/new/", groups.edit, name="new-group"),
    path("groups/import/", lists.import_list, name="import-groups"),
    path("groups/<int:group_id>/", groups.overview, name="group"),
    path("groups/<int:group_id>/settings/", groups.edit, name="group-settings"),
    path("groups/<int:group_id>/roster/", groups.roster, name="roster"),
    path("groups/<int:group_id>/roster/import/", lists.import_list, name="import"),
    path("groups/<int:group_id>/roster/<int:user_id>/remove/", groups.remove, name="remove"),
    path("groups/<int:group_id>/slips/", groups.slips, name="slips"),
    path("groups/<int:group_id>/teams/", groups.teams, name="teams"),
    path("groups/<int:group_id>/join-link/", joining.join_link, name="join-link"),
    path("groups/<int:group_id>/assign/<slug:slug>/", assignments.assign, name="assign"),
    path("join/<slug:token>/", joining.join, name="join"),
    path("assignments/<int:assignment_id>/settings/", assignments.edit, name="assignment-settings"),
    path("assignments/<int:assignment_id>/extensions/", assignments.extensions, name="extensions"),
    path("assignments/<int:assignment_id>/measurements/", measurements.page, name="measurements"),
    path(
        "assignments/<int:assignment_id>/measurements/pattern.<slug:extension>",
        measurements.pattern,
        name="measurements-pattern",
    ),
    path("assignments/<int:assignment_id>/copy/", assignments.copy, name="copy"),
    path("assignments/<int:assignment_id>/withdraw/", assignments.withdraw, name="withdraw"),
]
