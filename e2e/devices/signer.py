"""A stand-in for a hardware wallet, made of the libraries inside real ones. It knows only its words and a policy.

Reads {words, policy, psbts} as JSON, and prints what embit and wallycore make of them.
"""
import json
import sys

import wallycore as wally
from embit import bip32, bip39
from embit.descriptor import Descriptor
from embit.networks import NETWORKS
from embit.psbt import PSBT

REGTEST = NETWORKS["regtest"]
ACCOUNT = [0x80000000 + step for step in (48, 1, 0, 2)]
# Pairs of a branch and an index.
PLACES = [(0, 0), (1, 3)]


def by_embit(words, text, psbts):
    root = bip32.HDKey.from_seed(bip39.mnemonic_to_seed(words), version=REGTEST["xprv"])
    descriptor = Descriptor.from_string(text)
    own = root.derive(ACCOUNT).to_public().to_base58()
    signed = []
    for encoded in psbts:
        psbt = PSBT.from_string(encoded)
        owns_inputs = all(descriptor.owns(scope) for scope in psbt.inputs)
        psbt.sign_with(root)
        signed.append({"ownsInputs": owns_inputs, "psbt": psbt.to_string()})
    return {
        "hasOwnKey": any(
            key.fingerprint == root.my_fingerprint and key.derivation == ACCOUNT and key.key.to_base58() == own
            for key in descriptor.keys
        ),
        "addresses": [descriptor.derive(index, branch).address(REGTEST) for branch, index in PLACES],
        "signed": signed,
    }


def by_wally(words, template, keys):
    root = wally.bip32_key_from_seed(wally.bip39_mnemonic_to_seed512(words, None), wally.BIP32_VER_TEST_PRIVATE, 0)
    account = wally.bip32_key_from_parent_path(root, ACCOUNT, wally.BIP32_FLAG_KEY_PRIVATE)
    own = wally.bip32_key_to_base58(account, wally.BIP32_FLAG_KEY_PUBLIC)
    variables = wally.map_from_dict({f"@{place}".encode(): key.encode() for place, key in enumerate(keys)})
    policy = wally.descriptor_parse(
        template, variables, wally.WALLY_NETWORK_NONE, wally.WALLY_MINISCRIPT_POLICY_TEMPLATE
    )
    scripts = [wally.descriptor_to_script(policy, 0, 0, 0, branch, index, 0) for branch, index in PLACES]
    return {
        "hasOwnKey": any(key.endswith(own) for key in keys),
        "addresses": [wally.addr_segwit_from_bytes(script, "bcrt", 0) for script in scripts],
    }


request = json.load(sys.stdin)
given = request["policy"]
print(
    json.dumps(
        {
            "embit": by_embit(request["words"], given["descriptor"], request["psbts"]),
            "wally": by_wally(request["words"], given["template"], given["keys"]),
        }
    )
)
