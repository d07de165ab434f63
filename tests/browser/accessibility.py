"""Look for failures of WCAG 2.1 A and AA, with axe-core."""

from axe_playwright_python.sync_playwright import Axe

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}


def findings(page, within="html"):
    """Each broken rule within the elements that a CSS selector picks, with the element that breaks it."""
    violations = Axe().run(page, context=within, options=RULES).response["violations"]
    return [(rule["id"], node["html"][:200], node["failureSummary"]) for rule in violations for node in rule["nodes"]]
