"""A search that takes arcs back, for the tests of the replay. It is written for the weather sample."""

from mbbc_core import BAN
from mbbc_core.learn import steps
from mbbc_core.learn.stages import Stage

OUTLOOK, TEMPERATURE, HUMIDITY, WINDY, CLASS = range(5)
# Stage 1 makes all four columns children. These are the steps of stage 2.
SPOUSE, REVERSAL, LEAVING, RETURN, LAST = range(6, 11)


class Removing(BAN):
    def _search(self, table):
        search = self._start(table, removes=True)
        steps.connect_class(search)
        search.begin(Stage("undo", "Undo"))
        search.change(add=[(TEMPERATURE, HUMIDITY), (WINDY, HUMIDITY)])
        search.change(remove=[(CLASS, TEMPERATURE)])
        search.change(add=[(OUTLOOK, CLASS)], remove=[(CLASS, OUTLOOK)])
        search.change(remove=[(CLASS, WINDY), (WINDY, HUMIDITY)])
        search.change(add=[(CLASS, WINDY)])
        search.change(remove=[(TEMPERATURE, HUMIDITY)])
        return search
