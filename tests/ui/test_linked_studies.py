"""A link is a title, so no change of titles may hand it to another study."""

from workbench.engine.studies.study import Study


def linked_notes(study):
    return [each.notes for each in study.linked]


def report(*titles):
    return Study("prtr", "Report", {"links": [{"study": title} for title in titles]})


def test_a_link_keeps_its_study_through_a_title_that_is_taken(user):
    document = user.window.document
    document.add_studies(Study("boiler", "A", notes="mine"), Study("boiler", "B", notes="other"), report("A"))
    for title in ("B", "C"):
        user.wizard.rename()
        user.keys(f"{title}\n")
    assert linked_notes(document.project.studies[2]) == ["mine"]


def test_added_studies_keep_their_links_when_their_titles_are_taken(user):
    document = user.window.document
    document.add_studies(Study("boiler", "Boiler"))
    first, second = Study("boiler", "Boiler", notes="first"), Study("boiler", "Boiler 2", notes="second")
    document.add_studies(first, second, report("Boiler 2"))
    assert linked_notes(document.project.studies[3]) == ["second"]
    assert len({study.title for study in document.project.studies}) == 4
