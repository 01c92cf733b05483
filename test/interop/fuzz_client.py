"""python -S fuzz_client.py SOCKET PEER: one call of `fuzz_peers.py --serve`, without the peer's start-up."""

import socket
import sys

with socket.socket(socket.AF_UNIX) as server:
    server.connect(sys.argv[1])
    server.sendall(f"{sys.argv[2]}\n{sys.stdin.read()}".encode())
    server.shutdown(socket.SHUT_WR)
    reply = server.makefile().read()

if not reply.startswith("0"):
    sys.exit(reply[1:] or "the peer died")
print(reply[1:])
