import unittest
from pathlib import Path

from mutation.campaign import design_files
from mutation.faults import draw, find_faults, plant
from mutation.named import FIXED_SETS, named_faults

RTL = Path(__file__).resolve().parents[4] / "rtl"


def changes(text):
    return {(fault.original, fault.faulty) for fault in find_faults({"a.sv": text}, 1)}


class FaultsTest(unittest.TestCase):
    def test_each_kind_is_found(self):
        self.assertEqual(
            changes("always_ff @(posedge clk_i) if (go) x_q <= a[3:1] + 4'hf;"),
            {("go", "1'b1"), ("go", "1'b0"), ("a[3:1]", "a[2:0]"), ("4'hf", "4'd14"),
             ("a[3:1] + 4'hf", "a[3:1] - 4'hf")})

    def test_operands_stay_together_under_another_operator(self):
        self.assertIn(("a && b || c", "(a && b) && c"), changes("assign x = a && b || c;"))

    def test_what_must_be_constant_is_left_alone(self):
        self.assertEqual(changes("""
            function automatic int bits(int n); return n + 1; endfunction
            localparam int Width = bits(3) - 1;
            logic [Width-1:0] x;
            if (Width > 2) begin : g_wide end
            for (genvar i = 0; i < 4; i++) assign y[i+1] = {2{8'(x)}};
            `ifndef SYNTHESIS
            assign z = a + b;
            `endif"""), set())

    def test_unknown_syntax_is_named_with_its_line(self):
        with self.assertRaisesRegex(ValueError, "a.sv:2: "):
            changes("\nassign x = a + ;")

    def test_faults_nest_and_lines_keep_their_numbers(self):
        text = "assign x = a +\n  1;"
        planted = plant(text, list(enumerate(find_faults({"a.sv": text}, 1), 1)))
        self.assertEqual(planted, 'assign x = ($c1("(texsim_mutant == 1)") ? (a - 1) : (a +\n'
                                  '  ($c1("(texsim_mutant == 2)") ? (2) : (1))));')

    def test_a_draw_is_seeded_and_reaches_every_file(self):
        faults = find_faults({"big.sv": "".join(f"assign x = a{n} + b;" for n in range(200)),
                              "small.sv": "assign x = a & b;"}, 1)
        drawn = draw(faults, 5, 1, set())
        self.assertEqual({fault.file for fault in drawn}, {"big.sv", "small.sv"})
        self.assertEqual(drawn, draw(faults[::-1], 5, 1, set()))
        self.assertNotEqual(drawn, draw(faults, 5, 2, set()))
        self.assertNotIn(drawn[0], draw(faults, 5, 1, {drawn[0]}))


class NamedFaultsTest(unittest.TestCase):
    SOURCES = {"a.sv": "assign x = a &&\n  b;\nassign y = a && b && c;"}

    def find(self, entry):
        return named_faults(f'[slip]\nfile = "a.sv"\nfaulty = "a"\n{entry}', self.SOURCES)

    def test_a_fault_is_a_whole_expression_in_one_place(self):
        [fault] = self.find('original = "a && b"\nbefore = "y = "')
        self.assertEqual((fault.name, fault.line, fault.start, fault.end), ("slip", 3, 32, 38))
        with self.assertRaisesRegex(ValueError, "slip needs one `a && b` in a.sv, which has 2"):
            self.find('original = "a && b"')
        with self.assertRaisesRegex(ValueError, "which has 0"):
            self.find('original = "b && c"')

    def test_every_fault_of_a_fixed_set_has_its_place_in_the_rtl(self):
        sources = {name: (RTL / name).read_text() for name in design_files(RTL)}
        faults = [fault for file in FIXED_SETS.values()
                  for fault in named_faults(file.read_text(), sources)]
        self.assertIn("evicts-a-beat-early", [fault.name for fault in faults])
