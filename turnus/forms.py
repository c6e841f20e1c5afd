"""How every form is drawn: `{{ form }}` for all of it, `{{ form.name.as_field_group }}` for one field."""

from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    form_template_name = "partials/form.html"
    field_template_name = "partials/field.html"
