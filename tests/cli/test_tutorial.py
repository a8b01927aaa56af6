"""The tutorial, followed step by step."""
import re
import shlex

from support import ROOT, ProgramTest


class Tutorial(ProgramTest):
    def test_each_step_works_without_a_warning(self):
        page, scene, said = (ROOT / "docs/tutorial.md").read_text(), "", ""
        for language, block in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
            if language == "yaml":
                scene += block
                self.write("first.yaml", scene)
            for line in block.splitlines() if language == "sh" else ():
                done = self.call(*shlex.split(line)[1:])
                self.assertEqual(done.stderr, "", line)
                said += done.stdout.decode()
        self.assertIn("drawn: it is seen", said)
        self.assertIn('"ball"', said[said.index("drawn: it is seen"):])
        self.assert_same(self.picture("golden/first.png"), self.picture("first.png"))
