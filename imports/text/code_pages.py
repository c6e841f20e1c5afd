"""Which Windows code page a text is in.

Statistics need more text than a list of five sites has, so a code page is first judged by whether the
words it yields can be spelled in one language. charset-normalizer decides between scripts.
"""

import re
from string import ascii_lowercase

from charset_normalizer import from_bytes

# For each code page, what its languages add to a-z. Earlier pages win ties.
_LATIN = {
    "cp1252": (
        "äöüß",
        "àâæçéèêëîïôœùûü",
        "áéíñóúü",
        "áâãàçéêíóôõú",
        "àèéìòù",
        "àçéèíïóòúü",
        "åäöéšž",
        "åæøé",
        "áæðéíóöúýþ",
        "äöõüšž",
    ),
    "cp1250": ("áäčďéíĺľňóôŕšťúýž", "áčďéěíňóřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp1254": ("âçğıîöşûü",),
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "cp950"]

_FOREIGN_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*")
_PUNCTUATION = "\xa0–—‘’‚“”„«»…°ºª€·´"
_SAMPLE_BYTES = 200_000


def guess_code_page(content: bytes, context: str = "") -> str:
    """`context` is text known to be from the same town, whose letters settle what the words leave open."""
    sample = content[:_SAMPLE_BYTES]
    words = set(_FOREIGN_WORD.findall(sample))
    # In other scripts, whole words lie outside ASCII.
    if sum(len(word) > 2 and min(word) > 127 for word in words) > len(words) / 3:
        best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best()
        if best is not None:
            return best.encoding
    known_letters = {letter for letter in set(context.lower()) if not letter.isascii()}
    return max(_LATIN, key=lambda page: _fit(words, page, known_letters))


def _fit(words: set[bytes], page: str, known_letters: set[str]) -> tuple[int, int]:
    spellings = [
        set(word.decode(page, "replace").replace("İ", "i").lower()) - set(ascii_lowercase + _PUNCTUATION)
        for word in words
    ]
    in_one_language = max(sum(letters <= set(extra) for letters in spellings) for extra in _LATIN[page])
    return in_one_language, sum(letters <= known_letters for letters in spellings)
