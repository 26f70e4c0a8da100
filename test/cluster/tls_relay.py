"""Stands between one libpq connection and the server, as a pooler that ends TLS does."""
import socket
import ssl
import struct
import threading
from contextlib import suppress

from cluster import PORT

FULL_RECORD = 16384
READY_FOR_QUERY = b'Z\0\0\0\x05I'


def notice(size):
    return b'N' + struct.pack('!I', size - 1) + b'M' + b'.' * (size - 8) + b'\0\0'


def receive_answer(server):
    answer = b''
    while not answer.endswith(READY_FOR_QUERY):
        answer += server.recv(FULL_RECORD) or READY_FOR_QUERY
    return answer


def pad(answer):
    """One byte more than libpq's buffer holds."""
    body = answer.removesuffix(READY_FOR_QUERY)
    return body + notice(FULL_RECORD + 1 - len(answer)) + READY_FOR_QUERY


def relay(listener, context, folder):
    with suppress(OSError), listener.accept()[0] as plain, socket.socket(socket.AF_UNIX) as server:
        listener.close()
        server.connect(f'{folder}/.s.PGSQL.{PORT}')
        plain.recv(8)
        plain.sendall(b'S')
        with context.wrap_socket(plain, server_side=True) as client:
            while request := client.recv(FULL_RECORD):
                server.sendall(request)
                answer = pad(receive_answer(server))
                client.sendall(answer[:1])
                client.sendall(answer[1:])


def start_relay(cluster, certificates):
    """Returns its loopback port. Each answer ends in a TLS record of the greatest size."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificates / 'server.crt', certificates / 'server.key')
    listener = socket.create_server(('127.0.0.1', 0))
    port = listener.getsockname()[1]
    threading.Thread(target=relay, args=(listener, context, cluster.folder), daemon=True).start()
    return port
