"""Web origins, written the one way so that they can be compared."""

import re
from urllib.parse import urlsplit

USUAL_PORTS = {"https": 443, "http": 80}
LOOPBACK = re.compile(r"(.+\.)?localhost|127(\.\d+){3}")


def origin_of_url(url: str) -> str:
    """Such as https://moodle.example.edu. Empty unless the address is HTTPS, or HTTP on this machine."""
    try:
        parts = urlsplit(url)
        host, port = parts.hostname or "", parts.port
    except ValueError:
        return ""
    secure = parts.scheme == "https" or (parts.scheme == "http" and LOOPBACK.fullmatch(host))
    if not secure or not re.fullmatch(r"[A-Za-z0-9.-]+(:\d+)?", parts.netloc):
        return ""
    return f"{parts.scheme}://{host}" + ("" if port in (None, USUAL_PORTS[parts.scheme]) else f":{port}")
