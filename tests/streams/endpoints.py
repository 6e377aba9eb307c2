import http.client
from contextlib import closing
from urllib.parse import urlsplit


def get(url):
    """The status and the text."""
    parts = urlsplit(url)
    with closing(http.client.HTTPConnection(parts.netloc, timeout=30)) as connection:
        connection.request("GET", parts.path)
        response = connection.getresponse()
        return response.status, response.read().decode()
