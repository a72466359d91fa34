"""What the command line says about a table that it has read."""

import json

from linedesigner.cli.main import main


def test_the_account_goes_to_standard_error_and_the_json_stays_pure(tmp_path, capsys):
    path = tmp_path / "t.csv"
    path.write_text("Task,Time (min),Remark\nA,4,x\nB,5,y\n")
    words = ["--cycle-time", "9", "--json", "--column", "C=ignore", "--precedence", "rows"]
    assert main(["solve", str(path), *words]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["station_count"] == 1
    assert "Read 2 tasks and 1 link, with a total time of 9 min." in err
    assert 'Columns not read: C "Remark".' in err
