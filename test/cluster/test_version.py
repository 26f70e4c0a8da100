"""The control file has the version; packaging formats make us repeat it."""
import json
import re
import subprocess

from cluster import ROOT

VERSION = re.search("default_version = '(.*)'", (ROOT / 'epp_ext.control').read_text())[1]


def test_pgxn_has_the_version():
    meta = json.loads((ROOT / 'META.json').read_text())
    assert meta['version'] == meta['provides']['epp_ext']['version'] == VERSION


def test_debian_has_the_version():
    assert (ROOT / 'debian/changelog').read_text().startswith(f'epp-ext ({VERSION}-')


def test_the_gateway_has_the_version(cluster):
    printed = subprocess.check_output([cluster.bindir / 'epp-gateway', '--version'], text=True)
    assert printed == f'epp-gateway {VERSION}\n'
