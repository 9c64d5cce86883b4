"""Asking the site for answers, as a program would."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from bs4 import BeautifulSoup
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

CLIENT = Client()


def send(slug, fields, wanted="json", file=None):
    data = {**fields, "format": wanted}
    if file is None:  # Django is slow to write and to read multipart.
        form = "application/x-www-form-urlencoded"
        return CLIENT.post(f"/{slug}/", urlencode(data, doseq=True), form)
    return CLIENT.post(f"/{slug}/", {**data, "file": SimpleUploadedFile("upload", file)})


def ask(slug, file=None, **fields):
    reply = send(slug, fields, file=file)
    assert reply.status_code == 200, reply.content
    return reply.json()


def results(slug, file=None, **fields):
    return ask(slug, file, **fields)["results"]


def errors(slug, file=None, **fields):
    reply = send(slug, fields, file=file)
    assert reply.status_code == 400, reply.content
    return {name: " ".join(messages) for name, messages in reply.json()["errors"].items()}


def download(slug, wanted, **fields):
    reply = send(slug, fields, wanted)
    assert reply.status_code == 200, reply.content
    return reply.content


def follow(url):
    parts = urlsplit(url)
    return results(parts.path.strip("/"), **dict(parse_qsl(parts.query)))


def page(path, **fields):
    reply = CLIENT.get(path, fields)
    assert reply.status_code == 200
    return reply.content.decode()


def parsed(html):
    return BeautifulSoup(html, "lxml")


def words(element):
    """An element's text as a browser shows it."""
    return " ".join(element.get_text().split())
