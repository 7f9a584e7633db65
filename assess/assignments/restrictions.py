"""The conditions that a lecturer can put on sitting an exam: where from, and in what browser."""

import hashlib
import re
from ipaddress import IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network, summarize_address_range

from django.utils.crypto import constant_time_compare

from assess.core.addresses import address_of as address_of

CONFIG_KEY = re.compile(r"[0-9a-f]{64}")
CONFIG_KEY_HEADER = "X-SafeExamBrowser-ConfigKeyHash"


def entries_in(text: str) -> list[str]:
    return re.sub(r"\s*[-–]\s*", "-", text).lower().replace(",", " ").replace(";", " ").split()


def networks_in(entry: str) -> list[IPv4Network | IPv6Network]:
    """Of 10.1.2.3, 10.1.0.0/16 or 10.1.2.3-10.1.2.80. Raises `ValueError`."""
    first, dash, last = entry.partition("-")
    if not dash:
        return [ip_network(entry, strict=False)]
    try:
        return list(summarize_address_range(ip_address(first), ip_address(last)))
    except TypeError as error:
        raise ValueError(error) from error


def is_within(address: str, addresses: str) -> bool:
    try:
        found = ip_address(address)
    except ValueError:
        return False
    found = (found.ipv4_mapped if isinstance(found, IPv6Address) else None) or found
    return any(found in network for entry in entries_in(addresses) for network in networks_in(entry))


def key_behind(sent: str, url: str, config_keys: str) -> str | None:
    """The Config Key that Safe Exam Browser must have hashed to send this: SHA-256 of the URL and then the key."""
    hashed = {key: hashlib.sha256(f"{url.partition('#')[0]}{key}".encode()) for key in entries_in(config_keys)}
    return next((key for key, each in hashed.items() if constant_time_compare(each.hexdigest(), sent.lower())), None)
