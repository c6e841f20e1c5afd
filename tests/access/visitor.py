"""Somebody who tries an address, and what came of it."""

import re
from dataclasses import dataclass

from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from operators.tokens import create_token
from tests.access.conftest import FIRST_TRIP, MARK
from tests.access.routes import body_of

WRITES = ("INSERT", "UPDATE", "DELETE")
# For routes that need JSON of their own, by a pattern for the end of their address.
BODIES = {
    "/studies/(plugs|batteries)": {"fleet": 9},
    r"/api/.*/duty-rules/\d+": {"name": "Mine"},
    r"/runs/\d+/duty-plans": {"seed": 1},
    r"/drafts/\d+(/\w+/?)?": {"revision": 0, "name": "Mine", "edit": {"kind": "take_out", "trips": [FIRST_TRIP]}},
}
BOOKKEEPING = ('"django_session"', '"last_used_at"')


@dataclass
class Outcome:
    status: int
    location: str
    shows_data: bool
    writes: bool


class Visitor:
    """Has a session for the pages and a token for the API. Whatever a visit changes is undone."""

    def __init__(self, membership, query):
        self.client, self.query = Client(), query
        if membership:
            self.client = Client(headers={"Authorization": f"Bearer {create_token(membership, 'walk')[1]}"})
            self.client.force_login(membership.user)

    def visit(self, method, address):
        send = getattr(self.client, method.lower())
        own = next((data for ending, data in BODIES.items() if re.search(f"{ending}$", address)), None)
        body = {} if method == "GET" else {"data": own or self.query}
        if method != "GET" and (own or method != "POST" or address.startswith("/api/")):
            body["content_type"] = "application/json"
        cookies = dict(self.client.cookies)
        connection.queries_log.clear()  # it holds only so many
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            response = send(address, query_params=self.query, **body)
            shows_data = MARK in body_of(response)
            transaction.set_rollback(True)
        self.client.cookies.clear()
        self.client.cookies.update(cookies)
        statements = [query["sql"] for query in queries if query["sql"].startswith(WRITES)]
        writes = any(not any(word in statement for word in BOOKKEEPING) for statement in statements)
        return Outcome(response.status_code, response.get("Location", ""), shows_data, writes)
