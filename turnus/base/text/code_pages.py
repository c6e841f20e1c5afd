"""Which Windows code page a text is in.

Statistics need more text than a list of five sites has, so a code page is first judged by whether the
words it yields can be spelled in one language. charset-normalizer decides between scripts.
"""

import re
from string import ascii_lowercase

from charset_normalizer import from_bytes

# Each language's code page, and the letters that it adds to a-z. Earlier ones win ties.
_LATIN = {
    "German": ("cp1252", "äöüß"),
    "French": ("cp1252", "àâæçéèêëîïôœùûü"),
    "Spanish": ("cp1252", "áéíñóúü"),
    "Catalan": ("cp1252", "àçéèíïóòúü"),
    "Portuguese": ("cp1252", "áâãàçéêíóôõú"),
    "Italian": ("cp1252", "àèéìòù"),
    "Swedish and Finnish": ("cp1252", "åäöéšž"),
    "Danish and Norwegian": ("cp1252", "åæøé"),
    "Slovak": ("cp1250", "áäčďéíĺľňóôŕšťúýž"),
    "Czech": ("cp1250", "áčďéěíňóřšťúůýž"),
    "Polish": ("cp1250", "ąćęłńóśźż"),
    "Hungarian": ("cp1250", "áéíóöőúüű"),
    "Croatian and Slovene": ("cp1250", "čćđšž"),
    "Romanian": ("cp1250", "ăâîşţ"),
    "Lithuanian": ("cp1257", "ąčęėįšųūž"),
    "Latvian": ("cp1257", "āčēģīķļņšūž"),
    "Estonian": ("cp1257", "äöõüšž"),
    "Turkish": ("cp1254", "âçğıîöşûü"),
    "Icelandic": ("cp1252", "áæðéíóöúýþ"),
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "cp950"]
# These make up some 70% of Cyrillic text, and under half of any other script read as Cyrillic.
_COMMON_CYRILLIC = "оеаинтсрвлкія"
# Every feed names its time zone in agency.txt.
_ZONES = {
    "cp1250": "Bratislava|Prague|Warsaw|Budapest|Zagreb|Ljubljana|Sarajevo|Belgrade|Bucharest",
    "cp1257": "Vilnius|Riga|Tallinn",
    "cp1254": "Istanbul",
}

_FOREIGN_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_PUNCTUATION = "\xa0–—‘’‚“”„«»…°ºª€·´"
_SAMPLE_BYTES = 200_000


def guess_code_page(content: bytes, context: str = "") -> str:
    """`context` is text known to be from the same town, whose letters settle what the words leave open."""
    sample = content[:_SAMPLE_BYTES]
    words = set(_FOREIGN_WORD.findall(sample))
    # In other scripts, whole words lie outside ASCII.
    if sum(len(word) > 2 and min(word) > 127 for word in words) > len(words) / 3:
        if _is_cyrillic(words, context):
            return "cp1251"
        best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
        if best is not None:
            return best.encoding
    known_letters = {letter for letter in set(context.lower()) if not letter.isascii()}
    local = [page for page, cities in _ZONES.items() if re.search(f"Europe/({cities})", context)]
    return max(_LATIN.values(), key=lambda language: (_fit(words, language, known_letters), language[0] in local))[0]


def _is_cyrillic(words: set[bytes], context: str) -> bool:
    letters = b"".join(words).decode("cp1251", "replace").lower()
    common = sum(letter in _COMMON_CYRILLIC for letter in letters)
    return common > 0.55 * sum(not letter.isascii() for letter in letters) or bool(re.search("[а-я]{4}", context))


def _fit(words: set[bytes], language: tuple[str, str], known_letters: set[str]) -> tuple[int, int]:
    """How many of the words the language can spell, and how many the known letters can."""
    page, alphabet = language
    spellings = [
        set(word.decode(page, "replace").replace("İ", "i").lower()) - set(ascii_lowercase + _PUNCTUATION)
        for word in words
    ]
    return sum(letters <= set(alphabet) for letters in spellings), sum(
        letters <= known_letters for letters in spellings
    )
