import errno
import socket
from unittest.mock import Mock

import pytest

from densest_core import DensestError
from densest_core.cli import launcher


def test_reserved_ports_are_skipped_unless_one_was_asked_for(monkeypatch):
    faults = {8501: errno.EADDRINUSE, 8502: errno.EACCES}

    def create_server(address, family):
        if address[1] in faults:
            raise OSError(faults[address[1]], "Refused")
        return Mock()

    monkeypatch.setattr(socket, "create_server", create_server)
    assert launcher._free_port("127.0.0.1", None) == 8503
    with pytest.raises(DensestError, match=r"Cannot listen on 127\.0\.0\.1, port 8502"):
        launcher._free_port("127.0.0.1", 8502)
