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
