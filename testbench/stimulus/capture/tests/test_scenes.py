"""Captures the programs of programs/scenes.cpp, whose requests can be counted by hand."""

import collections
import re
import subprocess
import unittest
from pathlib import Path

from capturing import SCENES, TEXSIM, VALIDATION, CaptureCase, complaints

QUADS = 64  # of one draw
FIRST_FRAME = ("--by-submit", "--frame", "1")
SWIFTSHADER = Path("/usr/lib/chromium/vk_swiftshader_icd.json")  # of Debian's chromium-common


def picture(finished):
    return re.search(r"picture (\w+)", finished.stdout)[1]


class Scenes(CaptureCase):
    def capture_scene(self, name, frames=1, options=()):
        """Also checks that the layer changes neither the picture nor the program's validity."""
        command = SCENES, name, str(frames)
        alone = self.run_command(*command, status=None, **VALIDATION)
        if alone.returncode == 77:
            self.skipTest("this lavapipe lacks a feature; Mesa 26.2 has it")
        captured = self.capture(*FIRST_FRAME, "--frames", str(frames), "--keep-running", *options,
                                "--", *command, **VALIDATION)
        self.assertEqual(picture(captured), picture(alone))
        self.assertGreater(len(set(picture(alone))), 8, "the picture is blank")
        self.assertEqual(complaints(captured) - complaints(alone), set())
        self.validate_shaders()
        return captured.stdout + captured.stderr

    def requests(self):
        return collections.Counter(record["op"] for record in self.records() if "view" in record)

    def expect(self, name, frames=1, **requests):
        summary = self.capture_scene(name, frames)
        self.assertEqual(self.requests(), requests)
        self.assertEqual(self.judge("--max-skipped", "0"), sum(requests.values()))
        return summary

    def markers(self, kind):
        return [record for record in self.records("marker") if record["kind"] == kind]

    def test_every_instruction(self):
        summary = self.expect(
            "instructions", sample=6 * QUADS, sample_b=QUADS, sample_l=QUADS, sample_d=QUADS,
            sample_c=QUADS, sample_c_lz=QUADS, gather4=QUADS, gather4_po=QUADS, gather4_c=QUADS,
            lod=QUADS, ld=2 * QUADS, resinfo=QUADS, bufinfo=QUADS)
        self.assertIn("nothing was dropped or approximated", summary)
        self.run_command(TEXSIM, "check", "t.jsonl")

    def test_images_as_parameters_and_in_arrays(self):
        self.expect("parameters", sample=6 * QUADS)
        self.assertEqual(len(self.records("view")), 4)
        self.assertEqual(len(self.records("sampler")), 2)

    def test_views_that_are_alike_are_one(self):
        self.expect("equal_views", sample=6 * QUADS)
        self.assertEqual(len(self.records("view")), 3)

    def test_lanes_in_a_branch_and_after_a_discard(self):
        # The discard takes the first row of quads, and the top lanes of the second.
        self.expect("branches", sample_l=2 * QUADS - 8)
        masks = collections.Counter(each.get("mask", 15) for each in self.records("sample_l"))
        self.assertEqual(masks, {0b1010: QUADS, 0b1100: 8, 0b1111: QUADS - 16})

    def test_secondary_command_buffers(self):
        self.expect("secondaries", sample=2 * QUADS)
        self.assertEqual(len(self.markers("draw")), 2)
        self.assertEqual(len(self.records("resource")), 2)

    def test_libraries_with_inline_modules_and_a_vertex_texture(self):
        self.expect("libraries", sample=QUADS, sample_l=1)
        self.assertEqual(self.records("sample_l")[0]["mask"], 0b111)

    def test_tessellation_and_geometry(self):
        self.expect("stages", sample=QUADS, sample_l=3)
        self.assertEqual([each["mask"] for each in self.records("sample_l")], [0b111, 0b111, 0b1])

    def test_a_dispatch_writes_what_a_pass_reads(self):
        summary = self.expect("compute", sample=QUADS, sample_l=QUADS)
        self.assertRegex(summary, rf"dropped requests\n +{QUADS} .* a storage image")

    def test_targets_reused_in_a_command_buffer_that_runs_again(self):
        self.expect("ping_pong", frames=2, sample=8 * QUADS)
        self.assertEqual(len(self.records("resource")), 2)
        self.assertEqual(len(self.records("update")), 6)
        self.assertEqual([each["name"] for each in self.markers("frame")], ["frame 1", "frame 2"])
        self.assertEqual([each.get("offscreen", False) for each in self.markers("pass")],
                         [True, False] * 4)

    def test_memory_does_not_grow_with_the_frames(self):
        # Each frame logs 28 KiB. The pipe keeps texsim waiting while its peak is read.
        command = [TEXSIM, "capture", "-o", "-", *FIRST_FRAME, "--frames", "300", "--",
                   SCENES, "ping_pong", "300"]
        peaks_kib = []
        self.environment["ASAN_OPTIONS"] = "quarantine_size_mb=0"
        with subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as texsim:
            while texsim.stdout.read(1 << 18):
                status = Path(f"/proc/{texsim.pid}/status").read_text()
                peaks_kib += map(int, re.findall(r"VmHWM:\s+(\d+)", status))
        self.assertEqual(texsim.returncode, 0)
        self.assertGreater(len(peaks_kib), 20)
        self.assertLess(max(peaks_kib) - peaks_kib[2], 2048)

    def test_a_set_stays_bound_across_a_shorter_layout(self):
        self.expect("two_layouts", sample=2 * QUADS)

    def test_a_layout_that_takes_every_set_is_counted(self):
        summary = self.expect("every_set", sample=QUADS)
        self.assertRegex(summary, r"dropped draws\n +1 .* no room for the layer")

    def test_indexing_by_lane_and_update_after_bind(self):
        # A quad's two columns read two textures.
        self.expect("update_after_bind", sample=QUADS, sample_l=2 * QUADS)

    def test_least_lods_of_shaders_and_of_a_view(self):
        summary = self.expect("clamps", sample=2 * QUADS, sample_b=QUADS, sample_d=QUADS,
                              sample_c=QUADS)
        self.assertIn("nothing was dropped or approximated", summary)
        for record in self.records("sample_d"):
            x = record["pixel"][0]
            clamps = record["clamp"] if isinstance(record["clamp"], list) else [record["clamp"]] * 4
            self.assertEqual(clamps, [min(lane / 4, 2) for lane in (x, x + 1)] * 2)
        self.assertEqual(sorted(view["desc"]["Texture2D"].get("ResourceMinLODClamp", 0)
                                for view in self.records("view")), [0, 0, 0, 0, 1.5])

    @unittest.skipUnless(SWIFTSHADER.exists(), "lavapipe lacks these formats")
    def test_etc2_eac_and_astc_on_swiftshader(self):
        self.environment["VK_ICD_FILENAMES"] = str(SWIFTSHADER)
        summary = self.capture_scene("etc2_and_astc", options=("--max-log-bytes", "16MiB"))
        self.assertIn("nothing was dropped or approximated", summary)
        self.assertEqual(len({each["Format"] for each in self.records("resource")}), 38)
        self.assertEqual(self.judge("--max-skipped", "0"), 38 * QUADS)

    def test_an_image_that_is_written_through_its_alias(self):
        self.expect("aliases", sample=3 * QUADS)
        self.assertEqual(len(self.records("update")), 1)

    def test_an_element_that_is_not_read_may_be_in_another_layout(self):
        self.expect("idle_element", sample=2 * QUADS)

    def test_an_image_without_a_layout_is_counted(self):
        self.assertRegex(self.capture_scene("no_layout"), rf"\n +{QUADS} .* never given a layout")

    def test_a_border_of_integers_is_counted(self):
        self.assertRegex(self.capture_scene("integers"), rf"\n +{QUADS} .* border of an integer")

    def test_hidden_quads_are_not_logged(self):
        self.expect("hidden", sample=QUADS)

    def test_hidden_quads_of_a_shader_that_discards_are_spared_or_warned_of(self):
        summary = self.capture_scene("hidden_discards")
        if "hidden quads" not in summary:
            self.assertEqual(self.requests(), {"sample": QUADS})

    def test_what_direct3d_lacks_is_counted_and_not_judged(self):
        summary = self.capture_scene("approximated")
        self.assertEqual(self.requests(), {"gather4": 4 * QUADS, "sample_l": QUADS,
                                           "resinfo": QUADS, "sample": QUADS})
        self.assertEqual(self.judge(), QUADS)
        for count, reason in (4 * QUADS, "four offsets"), (QUADS, "comparison"), (QUADS, "mips"):
            self.assertRegex(summary, rf"\n +{count} .*{reason}")

    def test_the_profile_is_no_free_pass(self):
        self.capture(*FIRST_FRAME, "--", SCENES, "plain")
        trace = self.folder / "t.jsonl"
        trace.write_text(trace.read_text().replace("WRAP", "CLAMP"))
        self.run_command(TEXSIM, "check", "t.jsonl", "--against", "driver.jsonl",
                         "--profile", "lavapipe", status=1)

    def test_anisotropy_is_counted_apart_or_turned_off(self):
        self.capture(*FIRST_FRAME, "--", SCENES, "anisotropic")
        verdict = self.run_command(TEXSIM, "check", "t.jsonl", "--against", "driver.jsonl",
                                   "--profile", "lavapipe").stdout
        self.assertIn(f"apart from the verdict: {QUADS} anisotropic requests", verdict)
        self.assertIn(f"passed: {QUADS} results", verdict)
        self.capture(*FIRST_FRAME, "--no-anisotropy", "--", SCENES, "anisotropic")
        self.assertEqual(self.judge(), 2 * QUADS)


if __name__ == "__main__":
    unittest.main()
