"""Makes the fonts that PNG and PDF exports use: fixed weights of the page's variable fonts, each in one file.

Neither resvg nor PDFKit can set a weight in a variable WOFF2. Run this from the project's root, with the Python
packages `fonttools` and `brotli`, after updating either font. Both are under the SIL Open Font License 1.1.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from fontTools import subset
from fontTools.merge import Merger
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

for package, family in [("inter", "Inter"), ("jetbrains-mono", "JetBrains Mono")]:
    for weight, style in [(400, "Regular"), (600, "SemiBold")]:
        with TemporaryDirectory() as folder:
            parts = []
            for script in ["latin", "latin-ext", "greek", "cyrillic"]:
                path = f"node_modules/@fontsource-variable/{package}/files/{package}-{script}-wght-normal.woff2"
                font = instantiateVariableFont(TTFont(path), {"wght": weight})
                font.flavor = None
                parts.append(f"{folder}/{script}.ttf")
                font.save(parts[-1])
                font = TTFont(parts[-1])
                # Diagrams are set without ligatures.
                options = subset.Options(layout_features=["kern", "mark"], name_IDs=["*"], notdef_outline=True)
                options.drop_tables += ["STAT", "GSUB"]
                subsetter = subset.Subsetter(options)
                subsetter.populate(unicodes=font.getBestCmap())
                subsetter.subset(font)
                font.save(parts[-1])
            merged = Merger().merge(parts)
        name = f"{family.replace(' ', '')}-{style}"
        for index, text in [(4, f"{family} {style}"), (6, name), (16, family), (17, style)]:
            merged["name"].setName(text, index, 3, 1, 0x409)
        merged.save(Path(__file__).with_name(f"{name}.ttf"))
