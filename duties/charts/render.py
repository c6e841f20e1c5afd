"""Renders the templates of the duties' charts."""

from scheduling.charts.render import renderer

render = renderer("duties", "charts")
