"""The chips tab for LEDs: each chain with its chips' words and currents."""

from paneltwin.language.message import Message
from paneltwin_page.browser.dom import by_id, set_text
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.led.view import lane_elements, led_outcome
from paneltwin_page.instruments.view import View


class ChainsView(View):
    def listen(self, tasks: Tasks) -> None:
        self._shown: object = None
        tasks.on("detect-run", "click", lambda _: self._bench.find_broken_leds())

    def update(self) -> None:
        outcome, found = led_outcome(self._bench), self._bench.self_test
        board = outcome.board
        by_id("detect").hidden = not board.chip.fault_tests
        set_text("detect-result", found.summary if found else None)
        words = outcome.config_words()
        if (outcome.currents, words) == self._shown:  # Neither changes between frames.
            return
        self._shown = outcome.currents, words
        labels = [
            (
                board.wiring.chip_colour(*divmod(n, board.chips_per_chain)),
                f"{round(outcome.currents.chip_ma(n), 4):.3g} mA",
                "" if word is None else f"0x{word:04X}",
            )
            for n, word in enumerate(words)
        ]
        set_text(
            "chains-summary",
            Message(
                "chains-summary",
                chains=len(board.chains),
                chips=board.chips_per_chain,
                has_word=words[0] is not None,
            ),
        )
        by_id("lanes").replaceChildren(*lane_elements(board, labels))
