"""What headers are called, in the languages of the agencies that publish them."""

import re
import unicodedata


def _bare(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def words(name: str) -> str:
    """A header in lower case, with no accents, and spaces between its words."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|[_.\-]", " ", name)
    return " ".join(_bare(spaced.casefold()).split())


def says(pattern: str, name: str) -> bool:
    return bool(re.search(pattern, words(name)))


DEATHS = _bare(
    r"death|\bdead|died|deceas|fatalities|\btod(?!ay|os\b|as\b)|\btote|deces|dece[ds]|muert|fallec"
    r"|obito|\bmort[ise]|overl|zgon|\bd[oø]d[aes]|avlid|verstorb|gestorb|sterbef|defunc|kuol"
    r"|umrt|zemrel|elhunyt|halal|vefat|\bolum|meninggal|kematian|tu vong|θανατ|смерт|умер|помер"
    r"|死亡|死者|사망|وفيات"
)
CASES = _bare(
    r"case|confirm|infect|positive|incidence|\bfall\b|falle\b|faelle|\bcas\b|casos|\bcasi\b|^i$"
    r"|\bconf$|positiv[io]|contagi|infekt|infiz|bestatigt|gevallen|besmet|tilf(el|æl)|smitte"
    r"|tapau|przypadk|zakaz|nakaz|pripad|cazuri|\bvaka|kasus|κρουσμ|случа|заболе|зараж|випадк"
    r"|確診|确诊|病例|感染|陽性|확진|إصابات"
)
DATES = _bare(
    r"date|datum|fecha|\bdata\b|\bday\b|\bdia\b|jour|\btag\b|week|time|\bdato\b|\bdag\b|tarih"
    r"|onset|tanggal|paiva|ημερομ|дата|日付|日期|年月日|날짜|일자|تاريخ"
)
PLACES = _bare(
    r"state|region|countr|county|provin|location|area|place|\bcity|district|entity|\bland\b"
    r"|bundesland|pays|pais|territor|jurisdiction|canton|municip|estado|kreis|kanton|kommun"
    r"|gemeente|gemeinde|departe?a?ment|regiao|borough|prefecture|wojew|\bkraj|\bfylke|^lan$"
    r"|geograph|^admin ?\d|combined key|регион|област|都道府県|省份|地区|지역"
)
ROLES = {
    "date": ("Dates", DATES),
    "region_column": ("Names of regions", PLACES),
    "deaths": ("Deaths", DEATHS),
    "cases": ("Cases", CASES),
    "employment": ("Employment", r"(?<!un)employ|\bjobs\b|workers|payroll|beschaft|emploi|empleo"),
    "school": ("Schools closed", r"school|schul|ecole|escuela"),
    "home": ("Stay-at-home order", r"\bhome\b|lockdown|shelter|confinement"),
    "business": ("Businesses closed", r"business|workplace|shops"),
    "mask": ("Mask mandate", r"mask|facial|face cover|masque"),
}
COUNTS = ("deaths", "cases")
FIGURES = "|".join(pattern for _, pattern in list(ROLES.values())[2:])
NEW = _bare(
    r"\bnew|daily|weekly|\bneu|nuev|nouv|nuov|increase|per (day|week)|\bnov[oa]s\b|\bny[ae]\b"
    r"|nieuw|\bnowe\b|\byeni\b|нов[ыі]|新規|新增|신규"
)
TOTAL = _bare(r"cum|kum|total|to date|gesamt|\btot\b|toplam|всего|累計|累计|累積|누적")
AMOUNT = (
    r"value|count\b|number|\bnum\b|^n$|wert|anzahl|valor|valeur|nombre|numero|antal|varde|liczba"
)
DERIVED = (
    r"\bper (?!day|week)|rate\b|ratio\b|smooth|averag|\bavg|mean\b|100 ?k|million|percent|%|excess"
    r"|100 ?000|anteil|inzidenz|\btaux|\btasa|\btaxa"
)
CODE = r"code|\bid\b|fips|\biso|abbr"
DISEASES = r"covid|corona|sars|influenza|\bflu\b|grippe|pneumonia|measles|cholera|ebola|pox"
OUTCOME = r"outcome|status|result|desenlace|evolucao"
UNDATED = r"unknown|undated|no date|unbekannt|saknas|inconnu|desconoc|sin fecha|onbekend"
YEAR = _bare(r"year|jahr|\ba[nñ]o\b|annee|\banno\b|^ar$|\bjaar|\brok\b|vuosi|^yr$|год|^年$")
MONTH = _bare(r"month|monat|\bmes\b|\bmois|\bmese\b|manad|maand|miesiac|месяц|^月$")
DAY = _bare(r"^(day|tag|dia|jour|giorno|dag|dzien|день|日)( of( the)? month)?$")
WEEK = _bare(r"week|woche|\bkw\b|semana|semaine|settiman|veck|\bu[gk]e\b|tydzien|viikko|недел|週")
ALL = (
    r"(all|(grand )?total[et]?|overall|both|alle|(ins)?gesamt|tod[oa]s|tous|ensemble)"
    r"( (ages?|sexes|persons|regions))?"
)


def kind_by_name(name: str) -> str | None:
    return "new" if says(NEW, name) else "total" if says(TOTAL, name) else None


def count_named(name: str) -> str | None:
    """Deaths come first: `confirmed deaths` and `Todesfälle` are no cases."""
    return "deaths" if says(DEATHS, name) else "cases" if says(CASES, name) else None


def is_unqualified(name: str, role: str) -> bool:
    """`DEATH_COUNT` is, and `PROBABLE_DEATH_COUNT` is not."""
    known = rf"{ROLES[role][1]}|{AMOUNT}|^({NEW}|{TOTAL})|^of$"
    return all(re.search(known, word) for word in words(name).split())
