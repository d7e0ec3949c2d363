"""The process that `milne run --exec` starts in place of a function.

It hands its standard input and output to the Python that holds the function, so that requests go
straight there. It then waits, and its end tells each side that the other has gone.
"""
import os
import socket
import sys

if __name__ == "__main__":
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as link:
        link.connect("\0" + os.environ["MILNE_SOCKET"])
        socket.send_fds(link, [sys.argv[1].encode()], [0, 1])
        link.recv(1)
