"""Which image the emulator gets. A server of the tests' own stands in for the release site."""

import struct
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from rp2040py.utils import firmware_retrieve as retrieve

from fpsin_tools import Failure
from fpsin_tools.emulated import firmware, pico_build


def uf2(label, family=firmware.RP2040):
    """Two blocks that look like firmware."""
    header = struct.pack("<4s7I", b"UF2\n", 0x9E5D5157, 0x2000, 0x10000000, 256, 0, 2, family)
    return 2 * (header + label.ljust(476, b"\0") + struct.pack("<I", 0x0AB16F30))


OFFICIAL, BUILT = uf2(b"official"), uf2(b"built")
KNOWN_RELEASES = set(retrieve.MICROPYTHON.boards["pico"].fw)


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests += 1
            status, body = server.answers.pop(0) if server.answers else (200, OFFICIAL)
            if status:
                self.send_response(status)
                self.end_headers()
                self.wfile.write(body)

    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.requests, server.answers = 0, []
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    releases = {firmware.RELEASE: f"http://127.0.0.1:{server.server_port}/pico.uf2"}
    spec = retrieve.FirmwareSpec({"pico": retrieve.BoardFirmwareSpec(firmware.RELEASE, releases)})
    monkeypatch.setattr(retrieve, "MICROPYTHON", spec)
    (tmp_path / "built.uf2").write_bytes(BUILT)
    monkeypatch.setattr(pico_build, "build", lambda: tmp_path / "built.uf2")
    for name, value in (("HOME", tmp_path), ("FPSIN_CACHE", tmp_path), ("no_proxy", "127.0.0.1")):
        monkeypatch.setenv(name, str(value))
    yield server
    server.shutdown()
    server.server_close()


def test_rp2040py_knows_the_release():
    assert firmware.RELEASE in KNOWN_RELEASES


def test_the_release_is_fetched_once(site, tmp_path):
    assert firmware.obtain(None) == firmware.obtain(None) == tmp_path / "firmware/pico.uf2"
    assert firmware.obtain(None).read_bytes() == OFFICIAL and site.requests == 1


@pytest.mark.parametrize("answer", [(404, b""), (0, b""), (200, b"<html>"), (200, OFFICIAL[:512])])
def test_a_failed_download_leads_to_a_build(site, answer):
    site.answers = [answer] * 2
    assert firmware.obtain(None).read_bytes() == BUILT


def test_a_broken_transfer_is_tried_again(site):
    site.answers = [(200, OFFICIAL[:700])]
    assert firmware.obtain(None).read_bytes() == OFFICIAL


def test_build_never_downloads_and_its_image_is_cached(site):
    assert firmware.obtain("build").read_bytes() == firmware.obtain(None).read_bytes() == BUILT
    assert site.requests == 0


def test_build_does_not_settle_for_a_cached_download():
    firmware.obtain(None)
    assert firmware.obtain("build").read_bytes() == BUILT


def test_a_named_file_comes_first_and_must_be_an_image(tmp_path):
    firmware.obtain("build")
    mine = tmp_path / "mine.uf2"
    mine.write_bytes(uf2(b"mine"))
    assert firmware.obtain(str(mine)) == mine
    for content in (b"", b"text", OFFICIAL[:512], uf2(b"for the RP2350", 0xE48BFF59)):
        mine.write_bytes(content)
        with pytest.raises(Failure, match="not a whole UF2 image"):
            firmware.obtain(str(mine))
