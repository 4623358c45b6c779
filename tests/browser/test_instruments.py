import re

from playwright.sync_api import expect


def test_current_and_heat_follow_the_resistor_and_the_voltage(site):
    def figures():
        texts = site["#power-summary"].inner_text(), *site["#heat-map .ic"].all_inner_texts()
        supply_ma, *celsius = (int(re.search(r"[\d,]+", it)[0].replace(",", "")) for it in texts)
        return supply_ma, max(celsius)

    site.tab("power")
    expect(site["#heat-map .ic"]).to_have_count(24)
    first = figures()
    site["#wanted"].fill("10")
    expect(site["#use-e24"]).to_contain_text("1800 Ω")
    site["#use-e96"].click()
    expect(site["#set-rext_ohm"]).to_have_value("1870")
    second = figures()
    site.set("vled_v", 12)
    assert second[0] < 0.7 * first[0]
    assert figures()[1] > first[1] > second[1]


def test_a_clicked_led_breaks_and_the_my9862_finds_it(site):
    site.board("hub75-32x32")
    site.click_led(16, 17)
    expect(site["#led-card"]).to_contain_text("Red: chip 1 on R2, OUT15, row address 1")
    red = site.leds()[16, 17][0]
    site.page.get_by_label("LED R").select_option("open")
    site.page.get_by_label("LED B").select_option("short")
    assert site.leds()[16, 17][0] < red - 80
    site["#detect-run"].click()
    expect(site["#detect-result"]).to_contain_text("16:17:R open, 16:17:B short")


def test_the_buzzer_sounds_only_once_sound_is_on_and_the_watchdog_pulls_irq(visit):
    spy = """const make = AudioContext.prototype.createGain;
      AudioContext.prototype.createGain = function () {
        return (window.volume = make.call(this));
      };"""
    with visit(before=lambda page: page.add_init_script(spy)) as site:
        site.example("Voltmeter")
        site.tab("drive")
        for command in ("TONE 4K", "WDT EN", "IRQ EN"):
            site["#drive-command"].select_option(command)
            site["#drive-send"].click()
        expect(site["#drive-tone"]).to_have_text("Buzzer 4 kHz")
        expect(site["#drive-irq"]).to_have_text("IRQ low")
        expect(site["#drive-rms"]).to_contain_text("V RMS")
        assert site.page.evaluate("() => window.volume") is None
        site["#sound"].check()
        site.page.wait_for_function("() => volume.gain.value > 0")
        site["#sound"].uncheck()
        site.page.wait_for_function("() => volume.gain.value === 0")


def test_a_finding_s_advice_is_applied_by_a_button_and_can_be_undone(site):
    site.set("rext_ohm", 220)
    site.set("clock_hz", "40M")
    site.tab("findings")
    site.page.get_by_role("button", name="Apply: R-EXT 820 Ω").first.click()
    site.page.get_by_role("button", name="Apply: Clock 25 MHz").first.click()
    expect(site["#all-clear"]).to_be_visible()
    expect(site["#undo-advice"]).to_be_focused()
    site.page.keyboard.press("Enter")
    expect(site["#set-clock_hz"]).to_have_value("40 M")
    expect(site["#applied"]).to_contain_text("Applied: R-EXT 820 Ω")
    site.page.keyboard.press("Enter")
    expect(site["#set-rext_ohm"]).to_have_value("220")
    expect(site["#applied"]).to_be_hidden()


def test_the_resistors_that_are_offered_are_safe(site):
    site.board("hub08-64x16")
    site.tab("power")
    site["#wanted"].fill("45")
    expect(site["#use-e96"]).to_contain_text("422 Ω")
    expect(site["#wanted-exact"]).to_contain_text("414 Ω")
    site.chip("MY9862")
    site.set("gain", 15)
    site["#wanted"].fill("20")
    expect(site["#wanted-exact"]).to_contain_text("Raise the gain")
    expect(site["#use-e24"]).to_be_hidden()


def test_apply_takes_a_slow_click_while_the_findings_change(site):
    site.set("vled_v", 17)
    site.tab("findings")
    site.page.get_by_role("button", name="Play").click()
    site.page.get_by_role("button", name="Apply: VLED 5 V").click(delay=700)
    expect(site["#set-vled_v"]).to_have_value("5")
    site.page.get_by_role("button", name="Pause").click()
