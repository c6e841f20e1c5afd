"""Which part of the docs explains each page."""

from django.http import HttpRequest

from turnus.manual.documents import document_url

# Under each document and section, the names of its routes. A namespace stands for those of its routes that have no row.
PAGE_DOCS = {
    "install#the-first-visit": ("welcome",),
    "planning": ("overview", "scheduling:scenarios"),
    "planning#make-a-scenario": (
        *("scheduling:new_scenario", "scheduling:copy_scenario", "scheduling:scenario", "scheduling:delete_scenario"),
        *("operators:new_season", "operators:edit_season", "operators:delete_season"),
    ),
    "planning#read-the-result": ("scheduling",),
    "planning#compare-and-download": ("scheduling:compare",),
    "planning#kilometres-or-miles": ("operators:settings",),
    "edit-blocks": ("drafts",),
    "edit-blocks#the-editor": ("drafts:editor",),
    "planning#choose-a-bus": ("operators:fleet",),
    "feeds": ("imports:feeds", "imports:upload_feed", "imports:feed", "imports:delete_feed"),
    "sites": ("imports",),
    "sites#the-site-list": ("imports:upload_sites",),
    "sites#deadheads": ("imports:roads",),
    "sites#your-own-table": ("imports:upload_table", "imports:delete_table"),
    "sites#roads": ("imports:upload_extract", "imports:road_network", "imports:delete_network"),
    "cost#prices": ("costs",),
    "cost#measured-running-times": ("costs:upload_running_times", "costs:delete_running_times"),
    "cost#weigh-buses-against-cost-and-lateness": ("scheduling:trade_off",),
    "optional-rules#in-the-browser": (
        *("operators:new_vehicle_type", "operators:edit_vehicle_type", "operators:delete_vehicle_type"),
    ),
    "optional-rules#read-the-answer": ("scheduling:fleet_mix",),
    "audit-your-blocks": ("scheduling:audit", "scheduling:audited_block"),
    "edit-blocks#a-new-timetable": ("drafts:timetable_change",),
    "duty-rules#in-the-browser": ("duty_rules",),
    "plan-duties": ("duties",),
    "plan-duties#read-the-duties": ("duties:plan",),
    "plan-duties#cards-and-files": ("duties:cards", "duties:card"),
    "plan-the-year": ("years",),
    "plan-the-year#read-the-answer": ("years:year",),
    "cost-of-ownership#read-the-answer": ("ownership",),
    "cost-of-ownership#change-an-assumption": ("ownership:assumptions",),
    "sizing": ("sizing",),
    "sizing#the-answer": ("sizing:study",),
    "plan-the-night": ("scheduling:night",),
    "plan-the-night#the-bill": (
        *("operators:tariffs", "operators:new_tariff", "operators:edit_tariff", "operators:delete_tariff"),
    ),
    "weather": ("weather",),
    "weather#your-own-curve": ("weather:upload_days", "weather:delete_days"),
    "check-the-margin": ("scheduling:margin",),
    "exports#a-block-on-the-map": ("scheduling:block",),
    "exports#the-workbook-and-sheets": ("scheduling:sheet", "scheduling:sheets"),
    "routing#service-runs": ("service-runs",),
    "routing#tours": ("tours",),
    "self-hosting#teams-and-access": (
        *("operators", "home", "login", "join", "your_operators"),
        *("password_change", "change_email", "password_reset", "password_reset_confirm"),
    ),
    "api": ("operators:tokens",),
}
_TARGETS = {route: target for target, routes in PAGE_DOCS.items() for route in routes}


def page_doc(request: HttpRequest) -> dict[str, str]:
    """Gives templates the `doc_url` of the page, if it has one."""
    route = request.resolver_match
    target = route and (_TARGETS.get(route.view_name) or _TARGETS.get(route.namespace))
    return {"doc_url": document_url(*target.split("#"))} if target else {}
