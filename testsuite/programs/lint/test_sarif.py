"""The SARIF form of the findings of every rule is valid under the standard's schema."""

import json
import tempfile
import unittest
from pathlib import Path

from common import LINT
from harness import input_path, require, run


class Sarif(unittest.TestCase):
    def is_valid(self, report):
        schema = input_path("sarif-schema")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "report.json").write_text(json.dumps(report))
            return run(["jsonschema", "--instance", "report.json", schema], cwd=folder).status == 0

    def test_the_schema_accepts_it(self):
        report = json.loads(run([LINT, "--format=sarif", "--enable=all", "pairs"],
                                cwd=Path(__file__).parent).stdout)
        results = report["runs"][0]["results"]
        self.assertGreater(len({result["ruleId"] for result in results}), 60)
        self.assertTrue(self.is_valid(report))
        results[0]["level"] = "dreadful"
        self.assertFalse(self.is_valid(report))


if __name__ == "__main__":
    require("autoconf", "jsonschema")
    unittest.main()
