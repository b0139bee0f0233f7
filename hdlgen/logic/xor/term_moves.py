"""Small changes to shared terms that leave every row's sum as it was.

A move gets a term with at least two operands and two users, and two random numbers of 31 bits.
It changes nothing itself, and proposes nothing where it does not apply.
"""

from collections.abc import Callable

from hdlgen.algebra.gf2 import ones
from hdlgen.logic.xor.terms import Changes, Terms

Move = Callable[[Terms, int, int, int], Changes | None]


def exchange(terms: Terms, term: int, luck: int, more_luck: int) -> Changes:
    """The term takes an operand that all its users have. If it is full, it hands them one of its own."""
    own = terms.operands[term]
    changes: Changes = {}
    if not _room(terms, own) or luck >> 28 == 0:
        _toggle(terms, changes, term, _pick(own, luck))
    _refill(terms, changes, term, own, more_luck)
    return changes


def transfer(terms: Terms, term: int, luck: int, more_luck: int) -> Changes | None:
    """The term takes an operand from another term of one of its users, and that one refills."""
    operands, users, first = terms.operands, terms.users[term], terms.first_term
    own, user = operands[term], users[(luck >> 20) % len(users)]
    others = (operands[user] ^ 1 << term) >> first
    if not others:
        return None
    wanted = allowed = terms.below[terms.levels[term]] & ~own
    for node in users:
        if node != user:
            wanted &= operands[node]
    givers = [first + other for other in ones(others) if operands[first + other] & wanted] if wanted else []
    if givers:
        giver = givers[luck % len(givers)]
    else:
        giver, wanted = first + _pick(others, luck).bit_length() - 1, allowed
        for node in users:
            if not operands[node] >> giver & 1:
                wanted &= operands[node]
        if not operands[giver] & wanted:
            return None
    moved = _pick(operands[giver] & wanted, luck >> 8)
    changes: Changes = {}
    _toggle(terms, changes, giver, moved)
    _toggle(terms, changes, term, moved if _room(terms, own) else moved | _pick(own, more_luck))
    _refill(terms, changes, giver, moved, more_luck >> 12)
    return changes


def adopt(terms: Terms, term: int, luck: int, more_luck: int) -> Changes | None:
    """One more node uses the term. What it lacks of the term either cancels or leaves the term."""
    own = terms.operands[term]
    nodes = terms.users[_pick(own, luck).bit_length() - 1]
    node = nodes[more_luck % len(nodes)]
    summed = terms.operands[node]
    lacking = own & ~summed
    if terms.levels[node] <= terms.levels[term] or summed >> term & 1:
        return None
    if 2 * lacking.bit_count() > own.bit_count():
        return None
    changes = {node: summed ^ own ^ 1 << term}
    if lacking and luck >> 30:
        changes[node] ^= lacking
        _toggle(terms, changes, term, lacking)
    return changes


def drop(terms: Terms, term: int, luck: int, more_luck: int) -> Changes | None:
    """One user does without the term, which then fills up with what the others have in common."""
    operands, own = terms.operands, terms.operands[term]
    if len(terms.users[term]) < 3:
        return None
    staying = terms.users[term].copy()
    leaving = staying.pop(luck % len(staying))
    common = terms.below[terms.levels[term]] & ~own
    for node in staying:
        common &= operands[node]
    added = _some(common, _room(terms, own), more_luck)
    changes = {node: operands[node] ^ added for node in [term, *staying]}
    changes[leaving] = operands[leaving] ^ own ^ 1 << term
    return changes


def dissolve(terms: Terms, term: int, _luck: int = 0, _more_luck: int = 0) -> Changes:
    """The users add the term's operands themselves. This suits any term."""
    operands = terms.operands
    exchanged = operands[term] | 1 << term
    changes = {user: operands[user] ^ exchanged for user in terms.users[term]}
    changes[term] = 0
    return changes


def create(terms: Terms, _term: int, luck: int, more_luck: int) -> Changes | None:
    """A new term anywhere. This needs no term to start from."""
    seed = (luck ^ more_luck >> 7) % len(terms.operands)
    return _grow(terms, {}, seed, terms.users[seed], luck, more_luck)


def rebuild(terms: Terms, term: int, luck: int, more_luck: int) -> Changes | None:
    """Dissolve the term, and make another around one of its operands."""
    operands = terms.operands
    changes = dissolve(terms, term)
    seed = _pick(operands[term], luck ^ more_luck >> 7).bit_length() - 1
    nodes = dict.fromkeys(terms.users[seed] + terms.users[term])
    users = [node for node in nodes if changes.get(node, operands[node]) >> seed & 1]
    return _grow(terms, changes, seed, users, luck, more_luck, unlike=operands[term])


def _grow(
    terms: Terms, changes: Changes, seed: int, users: list[int], luck: int, more_luck: int, unlike: int = 0
) -> Changes | None:
    """Add a term of one gate: the seed, and more of what two or more of its users have in common."""
    count, levels, fan_in = len(users), terms.levels, terms.task.fan_in
    if count < 2:
        return None
    first = luck % count
    second = (first + 1 + (luck >> 8) % (count - 1)) % count
    level = levels[seed] + 1 + (more_luck >> 29 == 0)
    if level >= levels[users[first]] or level >= levels[users[second]]:
        return None
    sums = [changes.get(user, terms.operands[user]) for user in users]
    common = sums[first] & sums[second] & terms.below[level]
    if common.bit_count() < 2:
        return None
    fewest, start = max(2, fan_in - (luck >> 29)), (luck >> 16) % count
    for summed in sums[start:] + sums[:start]:
        if (common & summed).bit_count() >= fewest:
            common &= summed
    own = 1 << seed | _some(common ^ 1 << seed, fan_in - 1, more_luck)
    if own == unlike:
        return None
    if not own & ~terms.below[level - 1]:
        level -= 1
    term = terms.spare(level)
    for user, summed in zip(users, sums, strict=True):
        if summed & own == own and levels[user] > level:
            changes[user] = summed ^ own ^ 1 << term
    changes[term] = own
    return changes


def _toggle(terms: Terms, changes: Changes, term: int, members: int) -> None:
    """Add the members to the term and to its users, where they cancel."""
    operands = terms.operands
    changes[term] = changes.get(term, operands[term]) ^ members
    for user in terms.users[term]:
        changes[user] = changes.get(user, operands[user]) ^ members


def _refill(terms: Terms, changes: Changes, term: int, barred: int, luck: int) -> None:
    operands = terms.operands
    common = terms.below[terms.levels[term]] & ~(changes.get(term, operands[term]) | barred)
    for user in terms.users[term]:
        common &= changes.get(user, operands[user])
    if common:
        _toggle(terms, changes, term, _pick(common, luck))


def _room(terms: Terms, operands: int) -> int:
    """The unused inputs of the gates that sum these operands."""
    return (1 - operands.bit_count()) % (terms.task.fan_in - 1)


def _pick(members: int, luck: int) -> int:
    """One member, as a set. From a large set the choice is quick rather than even."""
    count = members.bit_count()
    if count > 8:
        skipped = luck % members.bit_length()
        members = members >> skipped << skipped
    else:
        for _ in range(luck % count):
            members &= members - 1
    return members & -members


def _some(members: int, count: int, luck: int) -> int:
    if members.bit_count() <= count:
        return members
    chosen = 0
    for _ in range(count):
        chosen |= _pick(members ^ chosen, luck)
        luck = luck * 48271 % (2**31 - 1)  # Lehmer's generator
    return chosen
