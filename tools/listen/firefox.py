"""Firefox with a new profile that shows a PDF and nothing else."""

import json
from pathlib import Path

PREFERENCES = {
    # A welcome or a notice would take the focus from the document.
    "browser.aboutwelcome.enabled": False,
    "browser.preonboarding.enabled": False,
    "browser.shell.checkDefaultBrowser": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "datareporting.policy.dataSubmissionEnabled": False,
    # Only pages in or next to the window have any text, so several are kept in it.
    "pdfjs.defaultZoomValue": "60",
    "pdfjs.sidebarViewOnLoad": 0,
    "pdfjs.spreadModeOnLoad": 0,
    # Without animations, Firefox is idle whenever it is ready.
    "general.smoothScroll": False,
    "ui.caretBlinkTime": 0,
    "ui.prefersReducedMotion": 1,
    "toolkit.legacyUserProfileCustomizations.stylesheets": True,
}
# Orca would read the viewer's buttons before the document.
STYLE = ".toolbar { display: none !important }\n"


def command(pdf: Path, profile: Path) -> list[str]:
    (profile / "chrome").mkdir(parents=True)
    (profile / "chrome" / "userContent.css").write_text(STYLE)
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in PREFERENCES.items()]
    (profile / "user.js").write_text("".join(lines))
    return ["firefox-esr", "--no-remote", "--kiosk", "--profile", str(profile), pdf.as_uri()]
