import pickle
import subprocess
import sys
from types import SimpleNamespace

from turnus.base import parent_pipe

CHILD = """
import pickle, time
from turnus.base.parent_pipe import end_with_parent, open_parent_pipe
message = pickle.load(open_parent_pipe())
end_with_parent()
import numpy
print(len(message), flush=True)
time.sleep(300)
"""


def test_a_child_reads_a_long_message_and_ends_when_the_pipe_closes(pytestconfig):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", CHILD], cwd=pytestconfig.rootpath, **pipes) as child:
        try:
            pickle.dump(bytes(1_000_000), child.stdin)
            child.stdin.flush()
            assert (int(child.stdout.readline()), child.poll()) == (1_000_000, None)
            child.stdin.close()
            assert child.wait(60) == 0
        finally:
            child.kill()


def test_on_windows_nothing_is_read_until_a_peek_finds_bytes_or_a_closed_pipe(monkeypatch):
    waiting, chunks, calls = [0, 0, 2, 0], [b"hi", b""], []

    def peek(handle):
        calls.append("peek")
        if not waiting:
            raise BrokenPipeError
        return waiting.pop(0), 0

    def read(descriptor, size):
        calls.append("read")
        return chunks.pop(0)

    monkeypatch.setitem(sys.modules, "_winapi", SimpleNamespace(PeekNamedPipe=peek))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=int))
    monkeypatch.setattr(parent_pipe, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(parent_pipe, "os", SimpleNamespace(read=read))
    parent_pipe.wait_for_parent_to_end()
    assert calls == ["peek", "peek", "peek", "read", "peek", "peek", "read"]
