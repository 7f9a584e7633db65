"""Tells the East Asian code pages apart by surnames, since a few names are too little text for charset-normalizer."""

import re

# The commonest surnames, or their first characters, where each code page is used.
SURNAMES = {
    "gb18030": "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高郑梁谢宋唐许韩邓冯曹彭曾肖田董潘袁蔡蒋余于杜叶程魏苏吕丁任卢姚"
    "沈钟姜崔谭陆范汪廖石金韦贾夏付方邹熊白孟秦邱侯江尹薛闫段雷龙黎史陶贺毛郝顾龚邵万覃武钱戴严欧莫孔向常汤康易乔赖文"
    "施洪辛柯庄温傅萧翟安岳颜倪牛章鲁葛伍俞聂樊兰殷邢齐司诸上",
    "cp950": "陳林黃張李王吳劉蔡楊許鄭謝洪郭邱曾廖賴徐周葉蘇莊呂江何蕭羅高潘簡朱鍾游彭詹胡施沈余盧梁趙顏柯翁魏孫戴"
    "范方宋鄧杜傅侯曹薛丁卓馬馮何黎譚歐",
    "cp949": "김이박최정강조윤장임한오서신권황안송전류홍고문양손배백허유남심노하곽성차주우구민나진지엄채원천방공현"
    "함변염",
    "cp932": "佐鈴高田伊渡山中小加吉松井木林斎清森池橋阿石前藤後近村遠青坂福太西金岡原三竹大長上酒宮内安野柴横工",
}
# Between separators, and with no Latin letter: an accent in a European name is always beside one.
CELL = re.compile(r"""(?:^|(?<=[,;\t|"\r\n]))[^\x00-\x7f](?:[^\x00-\x7f]| )*(?=[,;\t|"\r\n]|$)""")
LONGEST_NAME = 6
SHARE_WITH_A_SURNAME = 0.5


def pages_by_surnames(data: bytes) -> list[str]:
    """The code page in which most lines that are not ASCII hold a name. There may be none, or several as good."""
    shares = {page: _share(data, page) for page in SURNAMES}
    return [page for page, share in shares.items() if share == max(shares.values()) >= SHARE_WITH_A_SURNAME]


def _share(data: bytes, page: str) -> float:
    try:
        lines = [line for line in data.decode(page).splitlines() if not line.isascii()]
    except UnicodeDecodeError:
        return 0
    return sum(any(_is_name(cell, page) for cell in CELL.findall(line)) for line in lines) / (len(lines) or 1)


def _is_name(cell: str, page: str) -> bool:
    words = cell.split()
    return len("".join(words)) <= LONGEST_NAME and any(word[0] in SURNAMES[page] for word in words)
