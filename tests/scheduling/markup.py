"""Looking into the HTML of charts."""

from html.parser import HTMLParser


class Markup(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, text):
        if text.strip():
            self.texts.append(text.strip())

    def all(self, tag, look=None):
        return [
            attributes
            for name, attributes in self.elements
            if name == tag and (look is None or look in attributes.get("class", "").split())
        ]
