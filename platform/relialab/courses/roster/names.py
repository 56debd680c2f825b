"""Splits a name into surname, given name and patronymic, in whichever order it was written."""

import re
from collections.abc import Iterable

from relialab.intake.text import folded

SURNAME_FIRST, GIVEN_FIRST, MIXED = "surname_first", "given_first", "mixed"

_SURE = 2
"""The evidence that lets one name go against the rest of its list."""

_PATRONYMIC = re.compile(
    r"\w+([оеє]вич|[оеії]вна|и[чн]на|[oe]vich|[oe]vna)|(иль|кузьм|лук|фом|никит|савв)ич"
)
_SURNAME = re.compile(
    r"[\w-]{2,}([ое]ва?|[иы]на?|[сц]к(ий|ая|ой)|ко|[ую]к|[ео]вич|ян|[иы]х|дзе|швили"
    r"|[oe]va?|sk(iy|ii|y|aya)|enko)"
)
_GIVEN_NAMES = re.compile(
    "александра?|алексей|алена|алеся|алина|алиса|алла|альбина|анастасия|анатолий|ангелина|андрей"
    "|анна|антон|антонина|арина|арсений|артем|артур|богдан|борис|вадим|валентина?|валери[йя]"
    "|варвара|василий|вениамин|вера|вероника|виктор(ия)?|виталий|владимир|владислава?|вячеслав"
    "|галина|геннадий|георгий|глеб|григорий|дани+л|дарина|дарья|денис|диана|дина|дмитрий|ева"
    "|евгени[йя]|егор|екатерина|елена|елизавета|захар|зоя|иван|игорь|илья|инна|ирина|карина"
    "|каролина|кирилл|константин|кристина|ксения|лариса|лев|леонид|лилия|любовь|людмила|мадина"
    "|максим|маргарита|марина|мария|марк|матвей|михаил|надежда|натал[ьи]я|никита|николай|нина"
    "|оксана|олег|ольга|павел|петр|полина|регина|роман|руслан|светлана|семен|сергей|соф[ьи]я"
    "|станислав|степан|татьяна|тимофей|тимур|ульяна|федор|эвелина|эдуард|элина|юлия|юрий|яков"
    "|яна?|ярослав"
)


def is_name(text: str) -> bool:
    """Whether it is two to five words, each begun by a capital."""
    words = _words(text)
    are_words = all(re.fullmatch(r"[^\W\d][^\d@:]*", word) for word in words)
    return 2 <= len(words) <= 5 and are_words and all(word[0].isupper() for word in words[:2])


def order_of(names: Iterable[str], *, is_given_first_usual: bool) -> tuple[str, str]:
    """The order of a list's names, and the one to take for a name that does not show its own."""
    evidence = [*map(_evidence, names)]
    is_given_first = sum(evidence) >= (0 if is_given_first_usual else _SURE)
    usual = GIVEN_FIRST if is_given_first else SURNAME_FIRST
    has_others = any((-e if is_given_first else e) >= _SURE for e in evidence)
    return MIXED if has_others else usual, usual


def show_their_order(names: Iterable[str]) -> bool:
    return any(_evidence(name) or _shows_surname_first(name) for name in names)


def parts(name: str, order: str = SURNAME_FIRST, usual: str = SURNAME_FIRST) -> dict[str, str]:
    """Drops an ordinal before the name and a note in brackets after it."""
    words = _words(name)
    if order == MIXED:
        evidence = _evidence(name)
        order = usual if abs(evidence) < _SURE else GIVEN_FIRST if evidence > 0 else SURNAME_FIRST
    if words and order == GIVEN_FIRST and not _shows_surname_first(name):
        words.insert(0, words.pop())
    last, first, *rest = [*words, "", ""]
    return {"last_name": last, "first_name": first, "patronymic": " ".join(rest).strip()}


def given_parts(cell: str) -> dict[str, str]:
    """Moodle has no field for a patronymic, so it follows the given name."""
    first, *rest = _initials_apart(cell).split() or [""]
    if rest and (_PATRONYMIC.fullmatch(folded(rest[0])) or re.match(r"[А-ЯЁа-яё]|\w\.", rest[0])):
        return {"first_name": first, "patronymic": " ".join(rest)}
    return {"first_name": cell}


def capitalised(part: str) -> str:
    """For a name that was typed all in small letters."""
    return re.sub(r"(?:^|(?<=[ -]))\w", lambda letter: letter[0].upper(), part)


def _words(name: str) -> list[str]:
    name = re.sub(r"^\d{1,3}(?:[.)] *| +)(?=[^\W\d])| \([^)]*\)$|,(?= )", "", name)
    if initials := re.fullmatch(r"((?:\w\. ?){1,2})(\w[\w-]+)", name):
        name = f"{initials[2]} {initials[1]}"
    return _initials_apart(name).split()


def _initials_apart(name: str) -> str:
    return re.sub(r"(?<=\b\w\.)(?=\w\.)", " ", name)


def _shows_surname_first(name: str) -> bool:
    """As Canvas writes it, with a comma, or as ``_words`` leaves it, with initials at the end."""
    return ", " in name or "".join(_words(name)).endswith(".")


def _evidence(name: str) -> int:
    """Above 0 it speaks for the given name first, and below 0 for the surname."""
    words = [folded(word) for word in _words(name)]
    if len(words) < 2 or _shows_surname_first(name):
        return 0
    if len(words) > 2 and _PATRONYMIC.fullmatch(words[1]):
        return _SURE
    if len(words) > 2 and _PATRONYMIC.fullmatch(words[2]):
        return -_SURE
    return _givenness(words[0]) - _givenness(words[-1])


def _givenness(word: str) -> int:
    return 1 if _GIVEN_NAMES.fullmatch(word) else -1 if _SURNAME.fullmatch(word) else 0
