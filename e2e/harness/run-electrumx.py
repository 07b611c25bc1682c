"""Runs ElectrumX for a test. It counts costs as a public server does, and reports its state."""
import os
import sys
import threading

from electrumx.cli.electrumx_server import main
from electrumx.lib.hash import hash_to_hex_str
from electrumx.server.session import SessionManager

# A public server adds up the costs of all connections from one address. Loopback is exempt from that, so a
# client could wipe its debt by reconnecting.
assert hasattr(SessionManager, '_ip_addr_group_name')
SessionManager._ip_addr_group_name = lambda manager, session: 'loopback'

notify_sessions = SessionManager._notify_sessions


async def notify_and_report(manager, *args):
    """Tells the harness the tip and the mempool that clients now see, and what they owe."""
    await notify_sessions(manager, *args)
    group = manager.session_groups.get('loopback')
    txids = sorted(map(hash_to_hex_str, manager.mempool.txs))
    print('STATE', group.cost() if group else 0, hash_to_hex_str(manager.db.db_tip), *txids, flush=True)


SessionManager._notify_sessions = notify_and_report


def exit_with_the_test():
    sys.stdin.read()
    os._exit(0)


threading.Thread(target=exit_with_the_test, daemon=True).start()
main()
