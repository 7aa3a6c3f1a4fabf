from nvlib import plots


def test_plot_labels_stay_text():
    picture = plots.curves([0, 1], {r"$\oops$": [0, 1], "_x": [1, 0]}, title=r"$\oops$")
    assert picture._repr_mimebundle_()[0]["image/png"] and "_x" in picture.alt
