"""Charts as HTML and SVG, styled by charts.css and made interactive by charts.js."""
