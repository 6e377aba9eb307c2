def test_demo_tells_the_day_from_the_topics_and_the_database(callmarket):
    done = callmarket("demo")

    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert done.returncode == 0, done.stderr
    assert "1 A 25 16 2 43" in lines
    assert "15 s 5 cross_priority BROKER BROKER 50" in lines
    assert "25 s 8 cross_final BROKER BROKER 12" in lines
    assert "verdict trade_adjusted trade_stands" in lines
    assert "WHEAT 1 ZWQ0-C620 10 FUND A 1.75 1.125" in lines
    assert "`make up`" in lines[-1]
