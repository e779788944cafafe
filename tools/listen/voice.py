"""A speech server that writes down what it is to say. It speaks SSIP, the protocol of Speech Dispatcher."""

import contextlib
import html
import queue
import re
import socket
import threading
from pathlib import Path

CLIENT_ID = 1
# Utterances that come closer together than this many seconds belong to one line.
PAUSE = 0.06


def reply(code: int, message: str, *data: object) -> bytes:
    return "".join([*(f"{code}-{item}\r\n" for item in data), f"{code} {message}\r\n"]).encode()


def plain_text(ssml: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", ssml)).split())


class Voice:
    def __init__(self, path: Path) -> None:
        self.address = f"unix_socket:{path}"
        self._heard: queue.Queue[str] = queue.Queue()
        self._server = socket.socket(socket.AF_UNIX)
        self._server.bind(str(path))
        self._server.listen()
        threading.Thread(target=self._accept, daemon=True).start()

    def hear(self, seconds: float) -> str:
        """What is said up to the next pause, or nothing if it does not begin within so many seconds."""
        utterances = []
        with contextlib.suppress(queue.Empty):
            utterances.append(self._heard.get(timeout=seconds))
            while True:
                utterances.append(self._heard.get(timeout=PAUSE))
        return " ".join(filter(None, utterances))

    def _accept(self) -> None:
        while True:
            client, _ = self._server.accept()
            threading.Thread(target=self._serve, args=[client], daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        lines = (line.decode(errors="replace").removesuffix("\r\n") for line in client.makefile("rb"))
        with client, contextlib.suppress(ConnectionError, StopIteration):
            for number, command in enumerate(lines, start=1):
                match command.upper().split():
                    case ["SPEAK"]:
                        client.sendall(reply(230, "OK RECEIVING DATA"))
                        ssml = " ".join(iter(lines.__next__, "."))
                        client.sendall(reply(225, "OK MESSAGE QUEUED", number))
                        self._heard.put(plain_text(ssml))
                    case ["CHAR" | "KEY" | "SOUND_ICON", *_]:
                        client.sendall(reply(225, "OK MESSAGE QUEUED", number))
                    case ["HISTORY", "GET", "CLIENT_ID"]:
                        client.sendall(reply(245, "OK CLIENT ID SENT", CLIENT_ID))
                    case _:
                        client.sendall(reply(200, "OK"))
