from paneltwin_page.main import start

start()
