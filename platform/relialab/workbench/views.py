"""The workbench's pages."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from labs.kit import Block, Verdict
from relialab.accounts.access import require_teacher_role, user_of
from relialab.accounts.middleware import is_htmx
from relialab.courses.presets import ON_A_PAGE
from relialab.intake.forms import posted
from relialab.refusing.errors import ConflictError
from relialab.refusing.notices import reporting, reporting_on
from relialab.rendering import inputs
from relialab.rendering.downloads import download_among
from relialab.runs.services import cancel_run
from relialab.workbench import keeping, table_views
from relialab.workbench.access import why_switched_off
from relialab.workbench.assigning import assign_model, lab_for
from relialab.workbench.calculators import BadModelError
from relialab.workbench.calculators.base import WARNINGS
from relialab.workbench.exchange import export_model, import_model
from relialab.workbench.fields import MAX_MARKED
from relialab.workbench.files import require_no_options
from relialab.workbench.forms import AssignForm, ImportForm
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, FormError
from relialab.workbench.tabs import Tab, keep_from


@never_cache
def overview(request: HttpRequest) -> HttpResponse:
    user, form = user_of(request), ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        with reporting_on(form):
            try:
                page = PAGES.get(form.cleaned_data["kind"])
                file, options = form.cleaned_data["file"], form.xml_options()
                if table_views.is_table(file):
                    require_no_options(options)
                    return table_views.first_preview(request, page, file)
                imported, notice = import_model(user, page, file, options)
                messages.warning(request, notice)
                return redirect("model", imported.pk)
            except BadModelError as error:
                form.add_error("file", str(error)[:1000])
    saved = keeping.own_models(user).only("name", "kind", "changed_at", "owner")
    context = {
        "pages": PAGES.values(),
        "saved": [(model, PAGES[model.kind]) for model in saved],
        "form": form,
        "switched_off": why_switched_off(user),
    }
    return render(request, "workbench/overview.html", context)


@require_POST
def start(request: HttpRequest, kind: str) -> HttpResponse:
    """An example that was opened and never touched is opened again, so they do not pile up."""
    if (page := PAGES.get(kind)) is None:
        raise Http404
    user, name = user_of(request), _("%(title)s: an example") % {"title": page.title}
    with reporting(request):
        untouched = keeping.own_models(user).filter(kind=kind, name=name, typed__isnull=True)
        saved = untouched.first() or keeping.create(user, page, name, page.example())
        return redirect("model", saved.pk)
    return redirect("workbench")


@never_cache
def model_page(request: HttpRequest, model_id: int) -> HttpResponse:
    saved, faults = _own(request, model_id), FormError({})
    if request.method == "POST":
        try:
            saved = _keep(request, saved)
        except ConflictError as refusal:
            return _unsaved(request, saved, str(refusal))
        try:
            with reporting(request):
                if "switch" in request.POST:
                    keeping.switch_form(saved)
                else:
                    keeping.calculate(user_of(request), saved)
        except FormError as error:
            faults = error
        if saved.pk != model_id:
            copy = _described(saved)
            messages.warning(request, copy["notice"])
            if is_htmx(request):
                return JsonResponse({"copy": copy}, headers={"HX-Reswap": "none"})
            return redirect(copy["url"])
    template = "workbench/_form.html" if is_htmx(request) else "workbench/model.html"
    return render(request, template, _form(request, saved, faults) | _answer(request, saved))


@require_POST
def draft(request: HttpRequest, model_id: int) -> HttpResponse:
    """Keep what is being typed, and say how it was read."""
    try:
        saved = _keep(request, _own(request, model_id))
    except ConflictError as refusal:
        return JsonResponse({"refusal": str(refusal)}, status=409)
    if saved.pk != model_id:
        return JsonResponse({"copy": _described(saved)})
    fields = PAGES[saved.kind].fields(typed := keeping.typed_of(saved))
    readings = inputs.readings(fields, typed)
    if view := readings.get(inputs.PREFIX + "drawing", {}).get("view"):
        view["names"] = fields["drawing"].details()["names"]
    return JsonResponse({"readings": readings, "revision": saved.revision})


@never_cache
def answer(request: HttpRequest, model_id: int) -> HttpResponse:
    """Polled while a run goes on. A POST cancels the run."""
    saved = _own(request, model_id)
    if request.method == "POST" and saved.run:
        cancel_run(saved.run)
    if not is_htmx(request):
        return redirect("model", model_id)
    return render(request, "workbench/_answer.html", _answer(request, saved))


@require_safe
def download(request: HttpRequest, model_id: int, name: str, extension: str) -> HttpResponse:
    return download_among(request, _results(request, _own(request, model_id)), name, extension)


@require_safe
def export(request: HttpRequest, model_id: int, extension: str) -> HttpResponse:
    try:
        return export_model(_own(request, model_id), extension)
    except FormError as error:
        messages.error(request, f"{_('The model is not whole yet.')} {error}")
        return redirect("model", model_id)


@require_POST
def copy(request: HttpRequest, model_id: int) -> HttpResponse:
    saved = _own(request, model_id)
    with reporting(request, _("This is the copy.")):
        saved = keeping.copy(user_of(request), saved)
    return redirect("model", saved.pk)


@require_POST
def delete(request: HttpRequest, model_id: int) -> HttpResponse:
    with reporting(request, _("The model is deleted.")):
        keeping.delete(_own(request, model_id))
    return redirect("workbench")


def assign(request: HttpRequest, model_id: int) -> HttpResponse:
    require_teacher_role(teacher := user_of(request))
    saved, form = _own(request, model_id), AssignForm(teacher, posted(request))
    if (lab := lab_for(saved.kind)) is None:
        raise Http404
    if form.is_valid():
        with reporting_on(form):
            try:
                assignment = assign_model(teacher, saved, **form.cleaned_data, **ON_A_PAGE)
            except FormError as error:
                raise ValidationError(str(error)) from None
            messages.success(request, _("The lab is assigned. Check its settings."))
            return redirect("assignment-settings", assignment.pk)
    return render(request, "workbench/assign.html", {"saved": saved, "lab": lab, "form": form})


def _own(request: HttpRequest, model_id: int) -> SavedModel:
    return get_object_or_404(keeping.own_models(user_of(request)), pk=model_id)


def _typed(request: HttpRequest, saved: SavedModel) -> dict[str, str]:
    shape = {"drawing": ""} if inputs.PREFIX + "drawing" in request.POST else {}
    raw = inputs.raw_values(PAGES[saved.kind].fields(shape), request.POST)
    return {name: text.replace("\r\n", "\n") for name, text in raw.items()}


def _keep(request: HttpRequest, saved: SavedModel) -> SavedModel:
    name, typed = request.POST.get("a-title", ""), _typed(request, saved)
    return keep_from(Tab.of(request.POST), user_of(request), saved, name, typed)


def _described(copy: SavedModel) -> dict[str, Any]:
    """What a tab needs to go on in its copy."""
    notice = _(
        "This model was changed in another tab. So that neither change is lost, what you typed "
        "here is saved as a copy, and this is the copy."
    )
    where = {"url": reverse("model", args=[copy.pk]), "store": _store(copy)}
    return where | {"name": copy.name, "revision": copy.revision, "notice": notice}


def _unsaved(request: HttpRequest, saved: SavedModel, refusal: str) -> HttpResponse:
    """The form as it was sent, and as far behind as it was."""
    saved.name, saved.typed = request.POST.get("a-title", ""), _typed(request, saved)
    context = _form(request, saved, FormError({}))
    context |= {"saved": saved, "tab": Tab.of(request.POST), "refusal": refusal}
    return render(request, "workbench/model.html", context, status=409)


def _store(saved: SavedModel) -> str:
    """Under what name the browser keeps what has not reached the server."""
    return f"{saved.owner_id}:model:{saved.pk}:{saved.kind}:{'drawing' in keeping.typed_of(saved)}"


def _form(request: HttpRequest, saved: SavedModel, error: FormError) -> dict[str, Any]:
    page, typed = PAGES[saved.kind], keeping.typed_of(saved)
    remarks = {}
    for name, fault in error.faults.items():
        cells = dict(sorted(error.cells.get(name, {}).items()))
        remarks[name] = inputs.Remark(
            Verdict.WRONG, "" if fault in cells.values() else fault, cells=cells
        )
    return {
        "page": page,
        "tab": Tab(Tab.of(request.POST).key, saved.revision),
        "store": _store(saved),
        "inputs": inputs.inputs_of(page.fields(typed), typed, remarks),
        "faults": error.faults,
        "general_fault": error.faults.get("", ""),
        "may_have_more_faults": sum(map(len, error.cells.values())) >= MAX_MARKED,
        "is_drawn": "drawing" in typed,
        "lab": lab_for(saved.kind),
    }


def _answer(request: HttpRequest, saved: SavedModel) -> dict[str, Any]:
    switched_off = why_switched_off(user_of(request), saved.kind)
    results = _results(request, saved)
    warnings = saved.result.get(WARNINGS, ()) if results else ()
    return {"saved": saved, "results": results, "warnings": warnings, "switched_off": switched_off}


def _results(request: HttpRequest, saved: SavedModel) -> list[Block]:
    if (found := saved.result) is None or why_switched_off(user_of(request), saved.kind):
        return []
    page, data = PAGES[saved.kind], saved.model
    return page.results(data, page.calculator.validate(data), found)
