"""Makes the tutorial's notebook from its page. Run this file after you edit docs/tutorial.md."""

import json
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE, NOTEBOOK = ROOT / "docs" / "tutorial.md", ROOT / "examples" / "tutorial.ipynb"


def notebook() -> dict:
    """Return a code cell for each Python block of the page, and text cells between them."""
    cells = []
    for i, part in enumerate(re.split(r"(?ms)^```python\n(.*?)^```\n", PAGE.read_text(encoding="utf-8"))):
        if i % 2:
            cell = {"cell_type": "code", "execution_count": None, "outputs": []}
        else:
            cell, part = {"cell_type": "markdown"}, re.sub(r"\]\((?=[\w-]+\.md)", "](../docs/", part)
        cells.append(cell | {"id": f"cell-{i}", "metadata": {}, "source": part.strip().splitlines(True)})
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}


if __name__ == "__main__":
    NOTEBOOK.write_text(json.dumps(notebook(), indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
