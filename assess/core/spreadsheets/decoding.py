"""From a text file's bytes to its characters, whichever program saved it."""

import codecs
import re
import unicodedata

from assess.core.spreadsheets.sheets import SpreadsheetError
from assess.core.spreadsheets.surnames import pages_by_surnames

BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SAMPLE_BYTES = 200_000
SAVE_AS_UTF8 = "save it as CSV UTF-8 or as XLSX"
UNKNOWN_ENCODING = f"the file's character encoding cannot be told; {SAVE_AS_UTF8}"

# charset-normalizer needs running prose to tell the Latin code pages apart, and a list of names has none. So a
# page is judged by whether each word's accents belong to one language. The first of equally good pages wins.
WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúñüï", "áâãàçéêíóôõú", "àèéìòóùç", "åäöé", "æøåé")
LATIN_PAGES = {
    "cp1252": (*WESTERN, "šžäöõü", "šžáéíóúý"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüßé"),
    "cp1254": ("çğıi̇öşüâî",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "mac_roman": WESTERN,
    "cp850": WESTERN,
}
OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
ICELANDIC = set("áðéíóúýþæö")
WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
UTF8_LETTER = re.compile(rb"[a-z][\xc3-\xc5][\x80-\xbf]")
SIGNS = re.compile("[\xa0‘’“”–—°±×÷·µ²³¹¼½¾£€]")
SIGN_INSIDE_NAME = re.compile(r"[A-Z][a-z]{2,}[³¹]|[³¹¾¼][a-z]{2}|[A-Z][³¹][a-z]|£[a-z]|[a-z][”–—][a-z]|[a-z][‘“]")


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide), wide
        except UnicodeDecodeError as error:
            raise SpreadsheetError(f"the file is {wide.upper()} text but is damaged or cut short") from error
    _refuse_binary(data)
    text = data.decode("utf-8-sig", errors="surrogateescape")
    if not data.startswith(codecs.BOM_UTF8) and _is_doubtful(text) and (pages := pages_by_surnames(data)):
        if len(pages) > 1:
            raise SpreadsheetError(UNKNOWN_ENCODING)
        return data.decode(pages[0]), pages[0]
    stray = len(re.findall("[\udc80-\udcff]", text))
    if stray and stray > len(re.findall("[\x80-\ud7ff]", text)) / 4 and not data.startswith(codecs.BOM_UTF8):
        page = _code_page(data)
        if page:
            return data.decode(page), page
    # UTF-8, perhaps with a few letters pasted in from a Windows file.
    mended = re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
    return mended, "utf-8"


def _is_doubtful(text: str) -> bool:
    """Whether it may not be UTF-8. Some Chinese names in GBK pass for it, but as a jumble of alphabets."""
    if len(re.findall("[\udc80-\udcff]", text)) > len(re.findall("[\u0800-\ud7ff]", text)):
        return True
    words = set(re.findall("(?<![A-Za-z])[\x80-\u07ff]+", text[:SAMPLE_BYTES]))
    return any(len(_alphabets(word)) > 1 or unicodedata.combining(word[0]) for word in words)


def _alphabets(word: str) -> set[str]:
    return {unicodedata.name(each, "UNKNOWN").split()[0] for each in word if not SIGNS.match(each)}


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _refuse_binary(data: bytes) -> None:
    if data.startswith(b"%PDF"):
        raise SpreadsheetError(f"this is a PDF, not a spreadsheet; open the original and {SAVE_AS_UTF8}")
    head = data[:2000]
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", head)) > max(2, len(head) / 50):
        raise SpreadsheetError("this is neither text nor a spreadsheet; use CSV, TSV, XLSX, XLS or ODS")


def _code_page(data: bytes) -> str | None:
    """None for a file that is UTF-8 in some places and a code page in others."""
    sample = data[:SAMPLE_BYTES]
    high = len(re.findall(rb"[\x80-\xff]", sample))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{4,}", sample)))
    if in_runs > high / 3:
        return _non_latin_page(data)
    if UTF8_LETTER.search(sample):
        return None
    readable = [page for page in LATIN_PAGES if "\ufffd" not in data.decode(page, "replace")]
    return min(readable, key=lambda page: _misfits(sample, page))


def _non_latin_page(data: bytes) -> str:
    from charset_normalizer import from_bytes

    # Without the addresses and numbers, which say nothing about the language.
    words = b" ".join(re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?)+", data[:SAMPLE_BYTES]))
    for match in from_bytes(words, cp_isolation=OTHER_PAGES):
        if "\ufffd" not in data.decode(match.encoding, "replace"):
            return match.encoding
    raise SpreadsheetError(UNKNOWN_ENCODING)


def _misfits(sample: bytes, page: str) -> float:
    words = {word for word in WORD.findall(sample.decode(page, "replace")) if not word.isascii()}
    return sum(_misfit(word, page) for word in words)


def _misfit(word: str, page: str) -> float:
    if SIGN_INSIDE_NAME.search(word):
        return 1
    for piece in SIGNS.split(word):
        accents = {letter for letter in piece.lower() if not letter.isascii()}
        if not piece.isupper() and any(letter.isupper() and not letter.isascii() for letter in piece[1:]):
            return 1
        if not any(accents <= set(alphabet) for alphabet in LATIN_PAGES[page]):
            # Icelandic shares its bytes with Turkish, and is much the rarer.
            return 0.4 if page == "cp1252" and accents <= ICELANDIC else 1
    return 0
