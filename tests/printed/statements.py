"""Short statements in a fixed width. At 7.3% a year, 10,000.00 earns 2.00 a day."""

from tests.printed.pages import as_pdf, typewritten

# 14 days on 10,000.00 and 17 on 11,000.00: 28.00 + 37.40.
SAVINGS = """
Example Savings Account
Statement period {start} to {end}

Opening balance      {opening:>9}      Interest rate   {rate}
Closing balance      {closing:>9}

Date           Description           Money out    Money in      Balance
{rows}
"""
MARCH = {
    "start": "1 March 2025",
    "end": "31 March 2025",
    "opening": "10,000.00",
    "closing": "11,065.40",
    "rate": "7.30%",
    "rows": """\
15 Mar         Transfer                           1,000.00    11,000.00
31 Mar         Interest                              65.40    11,065.40""",
}
# 30 days on 11,000.00, at twice the rate.
APRIL = {
    "start": "1 April 2025",
    "end": "30 April 2025",
    "opening": "11,065.40",
    "closing": "11,132.00",
    "rate": "14.60%",
    "rows": """\
01 Apr         Transfer                  65.40                11,000.00
30 Apr         Interest                             132.00    11,132.00""",
}
# 31 days on 11,000.00.
MAY = APRIL | {
    "start": "1 May 2025",
    "end": "31 May 2025",
    "opening": "11,132.00",
    "closing": "11,136.40",
    "rows": """\
01 May         Transfer                 132.00                11,000.00
31 May         Interest                             136.40    11,136.40""",
}
# At 36.5%, a day costs a thousandth: 10 days on 1,100.00, 10 on 1,300.00 and 11 on 800.00.
CARD = """
Example Credit Card
Opening/Closing Date   12/16/24 - 01/15/25

Previous Balance         $1,000.00        Credit Limit          $5,000.00
Interest Charged            $32.80        Minimum Payment Due      $35.00
New Balance                $832.80        Payment Due Date       02/10/25

Payments
Date      Description                       Amount
01/05     ONLINE PAYMENT                   $500.00

Purchases
Date      Description                       Amount
12/14     NEW BALANCE ATHLETICS            $100.00
12/26     TOTAL WINE                       $200.00

Type of balance     Daily rate     APR        Balance      Interest
Purchases           0.10000%       36.50%     $1,058.06      $32.80
Cash advances       0.10956%       39.99%         $0.00       $0.00
"""
SECTIONS = """
Everyday Checking
March 1-31, 2025
Beginning balance      500.00
Ending balance         {closing}

{first}
Date      Description          Amount
03/14     Wages                300.00
03/20     Gift                  45.00

{second}
Date      Description          Amount
03/17     Rent                 {rent}

Checks
Number    Date      Amount       Number    Date      Amount
101       03/18      20.00       102       03/19      12.50

Daily balances
Date      Amount
03/14     800.00
"""
LOAN = """
Example Auto Loan
{summary}
Date          Description      Amount     Principal    Interest      Balance
02/14/2025    Payment          560.00        500.00       60.00     9,500.00
03/16/2025    Payment          557.00        500.00       57.00     9,000.00
"""


def pdf(*pages, **options):
    return as_pdf(typewritten(*pages), **options)


def savings(month, **changes):
    return SAVINGS.format(**month | changes)
