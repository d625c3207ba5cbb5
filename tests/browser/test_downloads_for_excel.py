import codecs

from tests.browser.driver import downloaded


def test_a_csv_with_an_accent_is_marked_for_excel(visit):
    page = visit("/distancing?v=1&pin=Z%C3%BCrich;")
    for link in ("[data-file='compare/csv']", "#download-pinned_deaths"):
        content = downloaded(page, link, mark=b"")
        assert content.startswith(codecs.BOM_UTF8)
        assert "Zürich" in content.decode()
