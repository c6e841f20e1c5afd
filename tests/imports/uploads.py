"""A feed small enough to work out on paper, and ways to send files as a browser does."""

import io
import zipfile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from imports.importing import import_feed, save_upload

SITES_HEADER = "name,type,stop_id,lat,lon,plugs,power_kw\n"


def small_feed(lat=49.2, **replaced):
    """Bus 10 there and back on weekdays, bus 9 on Saturday, and one tram trip."""
    files = {
        "agency": "agency_name,agency_url,agency_timezone\nBuses,https://example.org,UTC\n",
        "stops": f"stop_id,stop_name,stop_lat,stop_lon\nA,Železničná,{lat},18.7\nB,<b>Park</b>,{lat},18.8\n",
        "routes": "route_id,route_short_name,route_type\nr10,10,3\nr9,9,3\nrT,T,0\n",
        "trips": "route_id,service_id,trip_id\nr10,week,out\nr10,week,back\nr9,sat,007\nrT,week,tram\n",
        "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
        "start_date,end_date\n"
        "week,1,1,1,1,1,0,0,20260302,20260308\nsat,0,0,0,0,0,1,0,20260302,20260308\n",
        "stop_times": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
        + "".join(
            f"{trip},{hour}:00:00,{hour}:00:00,{start},1\n{trip},{hour}:30:00,{hour}:30:00,{end},2\n"
            for trip, hour, start, end in [
                ("out", 6, "A", "B"),
                ("back", 24, "B", "A"),
                ("007", 9, "A", "B"),
                ("tram", 8, "A", "B"),
            ]
        ),
    }
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in (files | replaced).items():
            archive.writestr(f"{name}.txt", text)
    return content.getvalue()


def post_feed(client, operator, content, **fields):
    file = SimpleUploadedFile("town.zip", content)
    return client.post(reverse("imports:upload_feed", args=[operator.slug]), {"file": file, **fields})


def post_sites(client, operator, rows, feed=None):
    fields = {"file": SimpleUploadedFile("sites.csv", (SITES_HEADER + rows).encode())}
    if feed:
        fields["feed"] = feed.pk
    return client.post(reverse("imports:upload_sites", args=[operator.slug]), fields, follow=True)


def imported(operator, content=None):
    feed = save_upload(operator, content or small_feed(), "town.zip", name="town")
    import_feed(feed.pk)
    feed.refresh_from_db()
    return feed
